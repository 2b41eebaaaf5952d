using Microsoft.Extensions.DependencyInjection;
using Scoreline.Hosting.Storage;
using Scoreline.Platform.Tests.Harness;

namespace Scoreline.Platform.Tests.Decisions;

public sealed class ServersDecisionTests(ServersPlatform platform) : DecisionTests(platform), IClassFixture<ServersPlatform>
{
    private readonly ServersPlatform platform = platform;

    [Fact]
    public async Task The_first_request_after_the_logs_connection_was_cut_is_decided()
    {
        var live = await platform.LiveAsync();
        await live.Api.DecideAsync(live.Next());

        var cut = await platform.Services.GetRequiredService<Store>().QueryAsync<bool>(
            """
            select pg_terminate_backend(pid, 10000) from pg_stat_activity
            where datname = current_database() and application_name = 'scoreline-log'
            """);
        await live.Api.DecideAsync(live.Next());

        Assert.Contains(true, cut);
        await live.CountedAsync(2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(BlindInsert.ManyRows)]
    public async Task A_blind_insert_that_meets_a_taken_key_leaves_nothing_in_any_table(int count)
    {
        var store = platform.Services.GetRequiredService<Store>();
        await store.ExecuteAsync($"create table a{count} (id bigint primary key); create table b{count} (id bigint primary key)");
        Assert.True(await store.TryInsertAsync(Rows("a", from: 0), Rows("b", from: 0)));

        Assert.False(await store.TryInsertAsync(Rows("a", from: count), Rows("b", from: count - 1)));

        Assert.Equal(2 * count, await store.FindAsync<long>($"select count(*) from (table a{count} union all table b{count}) as kept"));

        TableRows Rows(string table, long from) => new($"{table}{count}", ("id", Enumerable.Sequence(from, from + count - 1, 1).ToArray()));
    }

    [Fact]
    public async Task Without_reply_to_the_answer_goes_to_the_exchange_under_the_portfolios_name()
    {
        var live = await platform.LiveAsync();
        await using var amqp = await PlainAmqp.ConnectAsync(platform.Settings["ConnectionStrings__rabbitmq"]);
        var next = await amqp.ListenAsync("scoreline.decisions", live.Name);

        await amqp.SendAsync("scoreline.score", $$$"""{"portfolio":"{{{live.Name}}}","applicationId":"q-1","attributes":{"age":30}}""");
        var answer = await next();
        await amqp.SendAsync("scoreline.outcomes", $$"""{"portfolio":"{{live.Name}}","outcomes":[{"applicationId":"q-1","bad":true}]}""");

        var logged = await Eventually.ReadAsync(() => live.Api.DecisionAsync("q-1"), decision => decision.Outcome?.Bad == true);
        Assert.Equal(logged.Score, answer.GetProperty("score").GetDouble());
    }

    [Fact]
    public async Task A_bad_message_gets_an_error_and_is_parked_and_can_be_replayed_once_its_cause_is_gone()
    {
        await using var amqp = await PlainAmqp.ConnectAsync(platform.Settings["ConnectionStrings__rabbitmq"]);
        await amqp.SendAsync("scoreline.internal.monitoring.decisions-recorded", "not an event");

        Assert.Contains("not valid JSON", (await amqp.AskAsync("scoreline.score", "{oops")).GetProperty("error").GetString());
        var early = await amqp.AskAsync("scoreline.score", """{"portfolio":"later","applicationId":"e-1","attributes":{}}""");
        Assert.Contains("no portfolio 'later'", early.GetProperty("error").GetString());

        var parked = await Eventually.ReadAsync(() => platform.Admin.ParkedAsync(), page => page.Items.Count == 3);
        var later = new LivePortfolio("later", platform.Admin.Portfolio("later"), platform.Clock);
        await later.Api.PutAsync(new { secondApprover = false });
        await later.Api.PromoteAsync(new("first", await later.AddAsync(SimulatedModels.Champion)));
        await platform.Admin.ReplayParkedAsync(parked.Items.Single(message => message.Cause.Contains("later")).Id);
        await later.CountedAsync(1);
        Assert.Equal(2, (await platform.Admin.ParkedAsync()).Items.Count);
    }
}
