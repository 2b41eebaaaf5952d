using Scoreline.Statistics.Strategy;

namespace Scoreline.Modeling.Policies;

/// <param name="Remark">Empty for a row that is only there to show the trend.</param>
public sealed record StrategyLine(StrategyRow Row, string Remark);

/// <summary>A strategy table short enough to read: a row for each tenth of acceptance, and those that matter.</summary>
public static class StrategyDigest
{
    /// <param name="chosen">What to call the result's own cut-off.</param>
    public static IReadOnlyList<StrategyLine> Of(CutoffResult result, string chosen)
    {
        (StrategyRow? Row, string Remark)[] lines =
        [
            (StrategyTable.At(result.Table, result.Cutoff), chosen.ToLowerInvariant()),
            (result.FromData, "best in the data"),
            (result.FromOdds, "best from the odds"),
            .. Enumerable.Range(1, 10).Select(tenth => (result.Table.MinBy(row => Math.Abs(row.AcceptanceRate - (tenth / 10.0))), "")),
        ];
        var byCutoff = lines.Where(line => line.Row is not null).GroupBy(line => line.Row!.Cutoff).OrderBy(same => same.Key);
        return [.. byCutoff.Select(same => new StrategyLine(same.First().Row!, Join(same.Select(line => line.Remark))))];

        static string Join(IEnumerable<string> remarks) => string.Join(", ", remarks.Where(remark => remark.Length > 0));
    }
}
