using Scoreline.Contracts;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Sampling;

/// <summary>Chooses training and holdout periods in whole calendar months.</summary>
internal static class TimeSplit
{
    /// <exception cref="InputException">The dates leave nothing to train on.</exception>
    public static (TimeSplitRecord Periods, IReadOnlyList<RowExclusion> Exclusions) Of(
        DateOnly?[] dates, SamplingOptions options, double share)
    {
        var counts = dates.OfType<DateOnly>().CountBy(MonthOf).OrderBy(pair => pair.Key).ToArray();
        var observed = options.ObservedUntil is { } until ? MonthOf(until) : counts.LastOrDefault().Key;
        var mature = counts.Where(pair => pair.Key <= observed - options.OutcomeMonths).ToArray();
        var forward = options.Split == SplitMethod.OutOfTime;
        var (wanted, held) = (options.HoldoutRows ?? (share * mature.Sum(pair => pair.Value)), 0);
        var holdout = (forward ? mature.Reverse() : mature)
            .TakeWhile(pair => (held += pair.Value) - pair.Value < wanted)
            .OrderBy(pair => pair.Key)
            .ToArray();
        var train = mature.Where(pair => forward ? pair.Key < holdout[0].Key - options.OutcomeMonths : pair.Key > holdout[^1].Key)
            .ToArray();
        if (train.Length == 0)
        {
            throw new InputException(
                $"'{options.Date}' has rows in {counts.Length} months, which leaves none to train on after the holdout and "
                + $"a {options.OutcomeMonths}-month outcome window. Shorten either, or set sampling.observedUntil.");
        }

        var (dated, ripe) = (counts.Sum(pair => pair.Value), mature.Sum(pair => pair.Value));
        RowExclusion[] exclusions =
        [
            new(dates.Length - dated, $"'{options.Date}' is blank"),
            new(dated - ripe, "the outcome window has not closed"),
            new(ripe - train.Concat(holdout).Sum(pair => pair.Value), "the outcome was not yet known when the holdout period began"),
        ];
        return (new TimeSplitRecord(options.Date!, PeriodOf(train), PeriodOf(holdout)),
            [.. exclusions.Where(exclusion => exclusion.Rows > 0)]);
    }

    public static bool Holds(this Period period, DateOnly? date) => date >= period.From && date <= period.To;

    private static int MonthOf(DateOnly date) => (date.Year * 12) + date.Month - 1;

    private static Period PeriodOf(KeyValuePair<int, int>[] months)
    {
        var (year, month) = (months[^1].Key / 12, (months[^1].Key % 12) + 1);
        return new Period(
            new DateOnly(months[0].Key / 12, (months[0].Key % 12) + 1, 1), new DateOnly(year, month, DateTime.DaysInMonth(year, month)));
    }
}
