using System.Diagnostics;
using System.Text.Json;
using Scoreline.Cli.Bench;
using Scoreline.Client;
using Scoreline.Contracts;
using Scoreline.Contracts.Decisions;
using Scoreline.Data.Simulation;
using Scoreline.Hosting.Messaging;

namespace Scoreline.Benchmarks.Services;

/// <summary>Measures the platform on RabbitMQ and PostgreSQL, each figure beside its baseline.</summary>
internal sealed class ServiceTable(Rig platform, Rig echo, ScorelineClient admin)
{
    private const int Batch = 500;

    // The warm-up lets the JIT finish. The measured time is long enough to hold a share of checkpoints and vacuums.
    private static readonly LoadPlan Plan = new(TimeSpan.FromSeconds(25), TimeSpan.FromSeconds(20), Concurrency: 64);
    private static readonly LoadPlan Batches = Plan with { Concurrency = 8 };

    /// <param name="parts">Any of http, queue, batch, monitoring and alert; all of them by default.</param>
    public static async Task PrintAsync(string[] parts)
    {
        using var echo = await Rig.EchoAsync();
        using var platform = await Rig.PlatformAsync();
        using var http = new HttpClient { BaseAddress = platform.Address };
        var table = new ServiceTable(platform, echo, new ScorelineClient(http, Rig.Key));
        foreach (var part in parts is [] ? ["http", "queue", "batch", "monitoring", "alert"] : parts)
        {
            await (part switch
            {
                "http" => table.CompareAsync("HTTP", challengers: 0, Plan, (rig, requests) => Task.FromResult<ISender>(
                    new HttpSender(rig.Address, Rig.Key, requests))),
                "queue" => table.CompareAsync(
                    "RabbitMQ, two challengers", challengers: 2, Plan with { Concurrency = 512 }, table.QueueAsync),
                "batch" => table.BatchesAsync(),
                "monitoring" => table.MonitoringAsync(),
                "alert" => table.AlertAsync(),
                _ => throw new InputException($"'{part}' is none of http, queue, batch, monitoring and alert."),
            });
        }
    }

    private Task<ISender> QueueAsync(Rig rig, Requests requests) =>
        QueueSender.ConnectAsync(Rig.BrokerAddress(), rig == echo ? Echo.Queue : Broker.Score, requests);

    private async Task CompareAsync(string name, int challengers, LoadPlan plan, Func<Rig, Requests, Task<ISender>> connect)
    {
        var portfolios = await BenchPortfolios.CreateAsync(admin, 1, challengers, default);
        await using var bare = await connect(echo, new Requests(portfolios.Names, 1));
        var baseline = await Load.RunAsync(plan, bare.SendAsync, default);
        var top = await MeasureAsync(portfolios, 1, plan, connect);
        Print(name, top, "echo", baseline.RequestsPerSecond);
        var schedule = plan with { WarmUp = TimeSpan.FromSeconds(5), Rate = top.DecisionsPerSecond / 5 };
        var floor = await Load.RunAsync(schedule, bare.SendAsync, default);
        var paced = await MeasureAsync(portfolios, 1, schedule, connect);
        Console.WriteLine($"  at {paced.DecisionsPerSecond:N0}/s on a fixed schedule: median {paced.MedianMs:F1} ms, "
            + $"p99 {paced.P99Ms:F1} ms; echo {floor.MedianMs:F1} and {floor.P99Ms:F1} ms");
    }

    private async Task BatchesAsync()
    {
        var portfolios = await BenchPortfolios.CreateAsync(admin, 1, 0, default);
        var top = await MeasureAsync(portfolios, Batch, Batches, QueueAsync);
        var (unnest, copy) = await BareInsert.MeasureAsync(portfolios.Names[0], Batch, Batches);
        Print($"RabbitMQ, {Batch} a message", top, "bare INSERT", unnest);
        Console.WriteLine($"  bare COPY {copy:N0}/s, ratio {top.DecisionsPerSecond / copy:F2}");
    }

    private async Task MonitoringAsync()
    {
        var portfolios = await BenchPortfolios.CreateAsync(admin, 500, 0, default);
        var slice = Batches with { WarmUp = TimeSpan.Zero, Length = TimeSpan.FromSeconds(7) };
        for (var total = 0L; total < 1_000_000;)
        {
            var result = await MeasureAsync(portfolios, Batch, slice, QueueAsync);
            Console.WriteLine($"500 portfolios, {total += result.Decisions:N0} decisions: {result.DecisionsPerSecond:N0}/s, "
                + $"Monitoring {result.MonitoringLagSeconds:F1} s behind, {platform.MemoryMegabytes():N0} MB");
        }
    }

    private async Task AlertAsync()
    {
        var (book, times) = (new LoanBook(seed: 5), new List<double>());
        foreach (var portfolio in (await BenchPortfolios.CreateAsync(admin, 20, 0, default)).Names.Select(admin.Portfolio))
        {
            await portfolio.DecideAsync(
                [.. Enumerable.Range(0, 200)
                    .Select(id => new Application($"{id}", JsonSerializer.SerializeToElement(book.Next(drift: 2).Attributes())))]);
            var clock = Stopwatch.StartNew();
            while ((await portfolio.AlertsAsync()).Items.Count == 0 && clock.Elapsed.TotalMinutes < 1)
            {
                await Task.Delay(10);
            }

            times.Add(clock.Elapsed.TotalSeconds);
        }

        Console.WriteLine(
            $"From a decision to its alert, {times.Count} times: {times.Average():F2} s on average, {times.Max():F2} s at most");
    }

    private async Task<BenchResult> MeasureAsync(
        BenchPortfolios portfolios, int batch, LoadPlan plan, Func<Rig, Requests, Task<ISender>> connect)
    {
        await using var sender = await connect(platform, new Requests(portfolios.Names, batch));
        return await BenchRun.RunAsync(portfolios, sender, batch, plan, default);
    }

    private void Print(string name, BenchResult result, string baselineName, double baseline) => Console.WriteLine(
        $"{name}: {result.DecisionsPerSecond:N0}/s, {baselineName} {baseline:N0}/s, ratio {result.DecisionsPerSecond / baseline:F2}; "
        + $"Monitoring {result.MonitoringLagSeconds:F1} s behind, {platform.MemoryMegabytes():N0} MB");
}
