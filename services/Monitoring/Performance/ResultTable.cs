using Scoreline.Contracts.Decisions;
using Scoreline.Contracts.Events;
using Scoreline.Hosting.Storage;

namespace Scoreline.Monitoring.Performance;

/// <summary>How one model scored an application whose outcome is known.</summary>
internal readonly record struct Result(int Month, double Score, double Pd, bool Accepts, bool Bad, int MonthsToBad = 0);

internal readonly record struct ResultPair(Result Champion, Result Challenger);

/// <summary>Outcomes joined to scores. Reports read the latest rows up to a limit, so their memory is bounded.</summary>
internal sealed class ResultTable(Store store)
{
    private const int MaxRows = 2_000_000;

    private const string KeepLatest =
        """
        on conflict (portfolio, model_id, application_id) do update set
          revision = excluded.revision, bad = excluded.bad, months_to_bad = excluded.months_to_bad, taken_up = excluded.taken_up
        where excluded.revision > r.revision
        """;

    public Task RecordAsync(OutcomesMatched message)
    {
        var rows = message.Matches.SelectMany(
            match => match.Scores.Where(score => score.Score is not null), (match, score) => (Match: match, Model: score)).ToArray();
        return store.WriteAsync(session => session.InsertAsync(
            "monitoring.results as r",
            KeepLatest,
            ("portfolio", Array.ConvertAll(rows, _ => message.Portfolio)),
            ("model_id", Array.ConvertAll(rows, row => row.Model.ModelId)),
            ("application_id", Array.ConvertAll(rows, row => row.Match.ApplicationId)),
            ("revision", Array.ConvertAll(rows, _ => message.Revision)),
            ("month", Array.ConvertAll(rows, row => (long)Months.Of(row.Match.AppliedAt))),
            ("score", Array.ConvertAll(rows, row => row.Model.Score!.Value)),
            ("pd", Array.ConvertAll(rows, row => row.Model.Pd!.Value)),
            ("accepts", Array.ConvertAll(rows, row => row.Model.Decision == Verdict.Accept ? 1L : 0L)),
            ("bad", Array.ConvertAll(rows, row => Stored.Flag(row.Match.Outcome.Bad))),
            ("months_to_bad", Array.ConvertAll(rows, row => row.Match.Outcome.BadSince is { } since
                ? Math.Max(0, Months.Of(since) - Months.Of(row.Match.AppliedAt))
                : (long?)null)),
            ("taken_up", Array.ConvertAll(rows, row => Stored.Flag(row.Match.Outcome.TakenUp)))));
    }

    public async Task<Result[]> ReadAsync(string portfolio, string modelId, int fromMonth = 0, int toMonth = int.MaxValue) =>
    [
        .. (await store.QueryAsync<(int Month, double Score, double Pd, long Accepts, long Bad, int MonthsToBad)>(
            """
            select month, score, pd, accepts, bad, coalesce(months_to_bad, 0) from monitoring.results
            where portfolio = @portfolio and model_id = @modelId and month between @fromMonth and @toMonth and bad is not null
            order by month desc limit @MaxRows
            """,
            new { portfolio, modelId, fromMonth, toMonth, MaxRows }))
            .Select(row => new Result(row.Month, row.Score, row.Pd, row.Accepts == 1, row.Bad == 1, row.MonthsToBad)),
    ];

    public Task<int?> LatestMonthAsync(string portfolio, string modelId, int toMonth) => store.FindAsync<int?>(
        """
        select month from monitoring.results where portfolio = @portfolio and model_id = @modelId and month <= @toMonth and bad is not null
        order by month desc limit 1
        """,
        new { portfolio, modelId, toMonth });

    public async Task<ResultPair[]> PairsAsync(string portfolio, string champion, string challenger, int toMonth) =>
    [
        .. (await store.QueryAsync<(int Month, long Bad, double ScoreA, double PdA, long YesA, double ScoreB, double PdB, long YesB)>(
            """
            select b.month, b.bad, a.score, a.pd, a.accepts, b.score, b.pd, b.accepts
            from monitoring.results b
            join monitoring.results a on (a.portfolio, a.model_id, a.application_id) = (b.portfolio, @champion, b.application_id)
            where b.portfolio = @portfolio and b.model_id = @challenger and b.month <= @toMonth and b.bad is not null
            order by b.month desc limit @MaxRows
            """,
            new { portfolio, champion, challenger, toMonth, MaxRows }))
            .Select(row => new ResultPair(
                new Result(row.Month, row.ScoreA, row.PdA, row.YesA == 1, row.Bad == 1),
                new Result(row.Month, row.ScoreB, row.PdB, row.YesB == 1, row.Bad == 1))),
    ];

    /// <summary>For each month, the offers that the model would make and that were not taken up.</summary>
    public Task<IReadOnlyList<(int Month, int Offers)>> LapsedAsync(string portfolio, string modelId) => store.QueryAsync<(int, int)>(
        """
        select month, count(*) from monitoring.results
        where portfolio = @portfolio and model_id = @modelId and accepts = 1 and taken_up = 0 group by month
        """,
        new { portfolio, modelId });

    public Task<IReadOnlyList<(double Score, int Offers, int TakenUp)>> TakeUpAsync(string portfolio, string modelId) =>
        store.QueryAsync<(double, int, int)>(
            """
            select score, count(*), count(nullif(taken_up, 0)) from monitoring.results
            where portfolio = @portfolio and model_id = @modelId and taken_up is not null group by score
            """,
            new { portfolio, modelId });
}
