using RabbitMQ.Client;

namespace Scoreline.Hosting.Messaging;

/// <summary>A connection with one channel, on which a publish ends when the broker has confirmed it.</summary>
internal sealed class BrokerLink(IConnection connection, IChannel channel) : IAsyncDisposable
{
    public IChannel Channel { get; } = channel;

    public ValueTask PublishAsync(Envelope envelope, ReadOnlyMemory<byte> body, CancellationToken cancellation)
    {
        var properties = new BasicProperties
        {
            Persistent = true,
            ContentType = envelope.ContentType ?? "application/json",
            ReplyTo = envelope.ReplyTo,
            CorrelationId = envelope.CorrelationId,
        };
        return Channel.BasicPublishAsync(envelope.Exchange, envelope.RoutingKey, mandatory: false, properties, body, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        await connection.AbortAsync(TimeSpan.FromSeconds(2)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await connection.DisposeAsync();
    }
}
