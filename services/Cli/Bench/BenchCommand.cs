using System.ComponentModel;
using Scoreline.Cli.Remote;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Hosting.Messaging;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Bench;

internal sealed class BenchCommand : AsyncCommand<BenchCommand.Settings>
{
    public override async Task<int> ExecuteAsync(CommandContext context, Settings settings, CancellationToken cancellationToken)
    {
        var (plan, broker) = (settings.Plan(), settings.Queue ? BrokerAddress() : null);
        var portfolios = await BenchPortfolios.CreateAsync(
            RemoteSettings.Connect(), settings.Portfolios, settings.Challengers, cancellationToken);
        var others = settings.Portfolios > 1 ? " and the rest" : "";
        Output.Note($"Sending simulated applications to {portfolios.Names[0]}{others}. Their decisions stay in the log.");
        var requests = new Requests(portfolios.Names, settings.Batch);
        await using var sender = broker is null
            ? new HttpSender(RemoteSettings.Address(), RemoteSettings.Key(), requests)
            : await QueueSender.ConnectAsync(broker, Broker.Score, requests);
        var result = await BenchRun.RunAsync(portfolios, sender, settings.Batch, plan, cancellationToken);
        if (settings.Json)
        {
            Output.Json(result);
        }
        else
        {
            Output.Line($"{result.DecisionsPerSecond:N0} decisions a second. A request took {result.MedianMs:F1} ms at the median, "
                + $"and {result.P99Ms:F1} ms at p99. Monitoring was at most {result.MonitoringLagSeconds:F1} s behind.");
        }

        return 0;
    }

    private static Uri BrokerAddress() =>
        Uri.TryCreate(Environment.GetEnvironmentVariable("ConnectionStrings__rabbitmq"), UriKind.Absolute, out var address)
            ? address
            : throw new InputException("--queue needs ConnectionStrings__rabbitmq, such as amqp://user:password@host:5672/vhost.");

    internal sealed class Settings : RemoteSettings
    {
        [CommandOption("--queue")]
        [Description("Send over RabbitMQ, at ConnectionStrings__rabbitmq, in place of HTTP.")]
        public bool Queue { get; init; }

        [CommandOption("--seconds <N>")]
        [Description("How long to measure: 10 by default.")]
        public int Seconds { get; init; } = 10;

        [CommandOption("--warm-up <N>")]
        [Description("Seconds of load before that: 5 by default.")]
        public int WarmUp { get; init; } = 5;

        [CommandOption("--concurrency <N>")]
        [Description("The most requests that wait at once: 64 by default.")]
        public int Concurrency { get; init; } = 64;

        [CommandOption("--batch <N>")]
        [Description("Applications in each request: 1 by default.")]
        public int Batch { get; init; } = 1;

        [CommandOption("--rate <N>")]
        [Description("Requests a second, on a fixed schedule. By default, as many as are answered.")]
        public double? Rate { get; init; }

        [CommandOption("--challengers <N>")]
        [Description("Cards that score in shadow: none by default.")]
        public int Challengers { get; init; }

        [CommandOption("--portfolios <N>")]
        [Description("Portfolios to spread the load over: 1 by default.")]
        public int Portfolios { get; init; } = 1;

        public LoadPlan Plan() => this is
        {
            Seconds: >= 1 and <= 86_400, WarmUp: >= 0 and <= 600, Concurrency: >= 1 and <= 10_000, Batch: >= 1 and <= 10_000,
            Rate: null or >= 0.01, Challengers: >= 0 and <= 5, Portfolios: >= 1 and <= 1000,
        }
            ? new LoadPlan(TimeSpan.FromSeconds(WarmUp), TimeSpan.FromSeconds(Seconds), Concurrency, Rate)
            : throw new InputException(
                "The limits are: --seconds 1 to 86400, --warm-up 0 to 600, --concurrency and --batch 1 to 10000, --rate from 0.01, "
                + "--challengers 0 to 5 and --portfolios 1 to 1000.");
    }
}
