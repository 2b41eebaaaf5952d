using System.Diagnostics;
using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;

namespace Scoreline.Hosting.Messaging;

/// <summary>Stores outgoing messages in the transaction that causes them. <see cref="OutboxRelay"/> sends them on.</summary>
public sealed class Outbox(HostSettings settings, HostedModules hosted)
{
    private readonly Dictionary<string, Signal> signals = hosted.Modules.ToDictionary(module => module.Name, _ => new Signal());

    public Task PublishAsync<T>(Session session, string service, T message)
        where T : class => AddAsync(
            session, service, new Envelope { Event = typeof(T).Name }, JsonSerializer.SerializeToUtf8Bytes(message, ScorelineJson.Options));

    /// <summary>Sends plain JSON to one of the public exchanges, if there is a broker.</summary>
    public Task AnnounceAsync<T>(Session session, string service, string exchange, string routingKey, T message) =>
        settings.RabbitMq is null ? Task.CompletedTask : AddAsync(
            session,
            service,
            new Envelope { Exchange = exchange, RoutingKey = routingKey },
            JsonSerializer.SerializeToUtf8Bytes(message, StrictJson.Options));

    internal async Task AddAsync(Session session, string service, Envelope envelope, byte[] body)
    {
        await session.ExecuteAsync(
            "insert into platform.outbox (service, envelope, body) values (@service, @envelope, @body)",
            new { service, envelope = Stored.Json(envelope with { Token = Stored.NewId(), TraceParent = Activity.Current?.Id }), body });
        session.AfterCommit(signals[service].Set);
    }

    internal Signal SignalFor(string service) => signals[service];
}
