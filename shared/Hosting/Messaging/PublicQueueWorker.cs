using System.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;

namespace Scoreline.Hosting.Messaging;

/// <summary>
/// Serves a public queue. A request is acknowledged only after its effect is stored and its answer confirmed, so a crash
/// at any point leads to a redelivery. During an outage requests are held, and the prefetch limit leaves the rest queued.
/// </summary>
/// <param name="exchange">Takes the answers to requests that name no reply queue.</param>
public abstract partial class PublicQueueWorker(
    string queue, string? exchange, ushort prefetch, Broker broker, ParkingLot parked, ILogger logger)
    : Worker(TimeSpan.FromSeconds(1), logger), IHealthCheck
{
    private const int MaxBytesInHand = 64 << 20;
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(10);

    private readonly ILogger logger = logger;
    private readonly Signal progress = new();
    private volatile bool consuming;
    private long bytesInHand;

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(consuming ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy());

    /// <summary>Handles one request. It may be called again for the same one.</summary>
    protected abstract Task<QueueAnswer> AnswerAsync(ReadOnlyMemory<byte> request);

    protected sealed override async Task<bool> StepAsync(CancellationToken stopping)
    {
        await using var link = await broker.ConnectAsync(stopping);
        using var session = new CancellationTokenSource();
        var (ended, abandoned) = (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), session.Token);
        var consumer = new AsyncEventingBasicConsumer(link.Channel);
        var acknowledgements = new Acknowledgements(link.Channel, most: prefetch / 4);
        consumer.ReceivedAsync += (_, delivery) => TakeAsync(link, acknowledgements, delivery, ended, abandoned);
        consumer.UnregisteredAsync += (_, _) => Task.FromResult(ended.TrySetResult());
        consumer.ShutdownAsync += (_, _) => Task.FromResult(ended.TrySetResult());
        try
        {
            await link.Channel.BasicQosAsync(0, prefetch, global: false, stopping);
            var tag = await link.Channel.BasicConsumeAsync(queue, autoAck: false, consumer, stopping);
            consuming = true;
            await ended.Task.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!ended.Task.IsCompleted)
            {
                await DrainAsync(link, tag);
            }
        }
        finally
        {
            consuming = false;
            await session.CancelAsync();
        }

        return false;
    }

    private async Task DrainAsync(BrokerLink link, string consumerTag)
    {
        using var patience = new CancellationTokenSource(DrainTime);
        await link.Channel.BasicCancelAsync(consumerTag, cancellationToken: patience.Token);
        while (Interlocked.Read(ref bytesInHand) > 0)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(10), patience.Token);
        }
    }

    // Requests overlap so that they can share a commit. The client reuses the body's memory once this returns.
    private async Task TakeAsync(
        BrokerLink link, Acknowledgements acknowledgements, BasicDeliverEventArgs delivery, TaskCompletionSource ended,
        CancellationToken abandoned)
    {
        while (Interlocked.Read(ref bytesInHand) > MaxBytesInHand)
        {
            await progress.WaitAsync(TimeSpan.FromSeconds(1), abandoned);
        }

        var properties = delivery.BasicProperties;
        var sender = new Envelope { RoutingKey = queue, ReplyTo = properties.ReplyTo, CorrelationId = properties.CorrelationId };
        var (body, tag) = (delivery.Body.ToArray(), delivery.DeliveryTag);
        Interlocked.Add(ref bytesInHand, body.Length + 1);
        acknowledgements.Begin(tag);
        _ = ServeAsync();

        async Task ServeAsync()
        {
            try
            {
                try
                {
                    await ReplyAsync(link, sender, await AnswerOrParkAsync(sender, body, abandoned), abandoned);
                }
                catch (PublishException)
                {
                    // One sender's full reply queue must not hold up everyone else. Its decision is logged, and can be asked for again.
                    await parked.ParkAsync(queue, sender, body, "The reply queue refused the answer.", abandoned);
                }

                await acknowledgements.FinishAsync(tag);
            }
            catch (Exception error)
            {
                // Dropping the connection hands every unacknowledged request back to the broker.
                if (ended.TrySetResult() && !abandoned.IsCancellationRequested)
                {
                    LogReconnecting(logger, queue, error);
                }
            }
            finally
            {
                Interlocked.Add(ref bytesInHand, -body.Length - 1);
                progress.Set();
            }
        }
    }

    private async Task<QueueAnswer> AnswerOrParkAsync(Envelope sender, byte[] body, CancellationToken abandoned)
    {
        QueueAnswer answer;
        try
        {
            answer = await Outages.OutlastAsync(() => AnswerAsync(body), abandoned);
        }
        catch (Exception error) when (!abandoned.IsCancellationRequested)
        {
            Activity.Current?.SetStatus(ActivityStatusCode.Error);
            var refusal = Problems.RefusalOf(error);
            if (refusal is null)
            {
                LogFault(logger, queue, error);
            }

            var (status, detail) = refusal
                ?? (StatusCodes.Status500InternalServerError,
                    $"The request caused a fault ({error.GetType().Name}). The service's log has the cause.");
            answer = QueueAnswer.Refuse("", detail, status);
        }

        if (answer.Refusal is not null)
        {
            await parked.ParkAsync(queue, sender, body, answer.Refusal, abandoned);
        }

        return answer;
    }

    private async ValueTask ReplyAsync(BrokerLink link, Envelope sender, QueueAnswer answer, CancellationToken abandoned)
    {
        // A sender must not be able to use the service's own rights to reach one of the service's queues.
        var replyTo = sender.ReplyTo is null or "" or Broker.Score or Broker.Outcomes or Broker.Undelivered
            || sender.ReplyTo.StartsWith("scoreline.internal.", StringComparison.Ordinal) ? null : sender.ReplyTo;
        if (replyTo is not null || exchange is not null)
        {
            var envelope = new Envelope
            {
                Exchange = replyTo is null ? exchange! : "",
                RoutingKey = replyTo ?? answer.Portfolio,
                CorrelationId = sender.CorrelationId,
            };
            await link.PublishAsync(envelope, answer.Body, abandoned);
        }
    }

    [LoggerMessage(LogLevel.Error, "A request on {Queue} caused a fault")]
    private static partial void LogFault(ILogger logger, string queue, Exception error);

    [LoggerMessage(LogLevel.Warning, "Could not answer on {Queue}; reconnecting")]
    private static partial void LogReconnecting(ILogger logger, string queue, Exception error);
}
