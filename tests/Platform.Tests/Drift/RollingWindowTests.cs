using CsCheck;
using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Events;
using Scoreline.Contracts.Portfolios;
using Scoreline.Monitoring.Drift;

namespace Scoreline.Platform.Tests.Drift;

public sealed class RollingWindowTests
{
    [Fact]
    public void In_any_order_of_arrival_the_window_holds_about_its_size_in_few_slices() =>
        Gen.Select(Gen.Int[0, 100], Gen.Int[0, 24 * 30]).Array[100, 600].Sample(
            tallies =>
            {
                var (window, settings) = (new RollingWindow(), new DriftSettings());
                foreach (var (count, hour) in tallies)
                {
                    window.Add(new Tally("m", DateTimeOffset.UnixEpoch.AddHours(hour), new() { Decisions = count }), settings);
                }

                Assert.InRange(window.Sum().Counts.Decisions, Math.Min(1000, tallies.Sum(tally => tally.Item1)), 1099);
                Assert.InRange(window.Slices.Count, 1, 40);
            },
            seed: "0000000000a1",
            threads: 1);

    [Fact]
    public void Slices_older_than_the_limit_leave_even_a_window_that_is_not_full()
    {
        var (window, settings) = (new RollingWindow(), new DriftSettings { WindowDays = 10 });
        window.Add(new Tally("m", DateTimeOffset.UnixEpoch, new PopulationCounts { Decisions = 5 }), settings);
        window.Add(new Tally("m", DateTimeOffset.UnixEpoch.AddDays(11), new PopulationCounts { Decisions = 7 }), settings);

        Assert.Equal(7, window.Sum().Counts.Decisions);
    }
}
