using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Events;
using Scoreline.Contracts.Portfolios;
using Scoreline.Modeling.Drift;

namespace Scoreline.Monitoring.Drift;

internal sealed record Slice(DateTimeOffset From, DateTimeOffset To, PopulationCounts Counts);

/// <summary>
/// The latest decisions by application time, as slices of about a tenth of the window each. Its size depends on the number
/// of bins alone, whatever the traffic.
/// </summary>
internal sealed class RollingWindow
{
    private const int SlicesPerWindow = 10;

    public List<Slice> Slices { get; init; } = [];

    public void Add(Tally tally, DriftSettings settings)
    {
        var before = Slices.FindLastIndex(slice => slice.From <= tally.Hour);
        if (before >= 0 && (tally.Counts.Decisions == 0 || HasRoom(Slices[before], tally, settings)))
        {
            Slices[before].Counts.Add(tally.Counts);
            if (tally.Counts.Decisions > 0 && tally.Hour > Slices[before].To)
            {
                Slices[before] = Slices[before] with { To = tally.Hour };
            }
        }
        else if (tally.Counts.Decisions > 0 || (Slices.Count == 0 && tally.Counts.Invalid > 0))
        {
            Slices.Insert(before + 1, new Slice(tally.Hour, tally.Hour, PopulationCounts.Sum([tally.Counts])));
        }

        Trim(settings);
    }

    public (DriftWindow Window, PopulationCounts Counts) Sum()
    {
        var counts = PopulationCounts.Sum(Slices.Select(slice => slice.Counts));
        var (from, to) = (Slices.FirstOrDefault()?.From, Slices.Max(slice => (DateTimeOffset?)slice.To));
        return (new DriftWindow("rolling", counts.Decisions, from?.Day(), to?.Day()), counts);
    }

    public void Trim(DriftSettings settings)
    {
        var newest = Slices.Where(slice => slice.Counts.Decisions > 0).Max(slice => (DateTimeOffset?)slice.To);
        var size = Slices.Sum(slice => slice.Counts.Decisions);
        while (Slices is [var oldest, _, ..]
            && (size - oldest.Counts.Decisions >= settings.Window || newest - oldest.To > TimeSpan.FromDays(settings.WindowDays)))
        {
            size -= oldest.Counts.Decisions;
            Slices.RemoveAt(0);
        }
    }

    private static bool HasRoom(Slice slice, Tally tally, DriftSettings settings) =>
        slice.Counts.Decisions + tally.Counts.Decisions <= settings.Window / SlicesPerWindow
        && tally.Hour - slice.From <= TimeSpan.FromDays(settings.WindowDays) / SlicesPerWindow;
}
