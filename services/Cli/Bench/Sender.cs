using System.Collections.Concurrent;
using System.Globalization;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Scoreline.Cli.Bench;

internal interface ISender : IAsyncDisposable
{
    /// <summary>Ends when the answer has come.</summary>
    Task SendAsync(long request);
}

internal sealed class HttpSender(Uri address, string key, Requests requests) : ISender
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseCookies = false, AllowAutoRedirect = false })
    {
        BaseAddress = address,
        DefaultRequestHeaders = { Authorization = new("Bearer", key) },
    };

    public async Task SendAsync(long request)
    {
        using var body = new ReadOnlyMemoryContent(requests.Body(request)) { Headers = { ContentType = new("application/json") } };
        using var response = await http.PostAsync($"api/v1/portfolios/{requests.PortfolioOf(request)}/decisions", body);
        Requests.Check(await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());
    }

    public ValueTask DisposeAsync()
    {
        http.Dispose();
        return ValueTask.CompletedTask;
    }
}

internal sealed class QueueSender(IConnection connection, IChannel channel, string queue, string replies, Requests requests) : ISender
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<long, TaskCompletionSource> waiting = new();

    public static async Task<ISender> ConnectAsync(Uri address, string queue, Requests requests)
    {
        var factory = new ConnectionFactory { Uri = address };
        factory.VirtualHost = factory.VirtualHost is "" ? "/" : factory.VirtualHost;
        var connection = await factory.CreateConnectionAsync("scoreline bench");
        var channel = await connection.CreateChannelAsync();
        var replies = (await channel.QueueDeclareAsync()).QueueName;
        var (sender, consumer) = (new QueueSender(connection, channel, queue, replies, requests), new AsyncEventingBasicConsumer(channel));
        consumer.ReceivedAsync += (_, reply) => sender.TakeAsync(reply);
        await channel.BasicConsumeAsync(replies, autoAck: true, consumer);
        return sender;
    }

    public async Task SendAsync(long request)
    {
        var answered = waiting[request] = new TaskCompletionSource();
        var properties = new BasicProperties { Persistent = true, ReplyTo = replies, CorrelationId = $"{request}" };
        await channel.BasicPublishAsync("", queue, mandatory: false, properties, requests.Body(request));
        await answered.Task.WaitAsync(Patience);
    }

    public async ValueTask DisposeAsync()
    {
        await connection.AbortAsync();
        await connection.DisposeAsync();
    }

    private Task TakeAsync(BasicDeliverEventArgs reply)
    {
        if (waiting.TryRemove(long.Parse(reply.BasicProperties.CorrelationId!, CultureInfo.InvariantCulture), out var answered))
        {
            try
            {
                Requests.Check(reply.Body.Span);
                answered.SetResult();
            }
            catch (InvalidOperationException refusal)
            {
                answered.SetException(refusal);
            }
        }

        return Task.CompletedTask;
    }
}
