using Scoreline.Contracts.Drift;
using Scoreline.Statistics.Stability;

namespace Scoreline.Statistics.Tests.Stability;

public sealed class DriftRuleTests
{
    private static readonly DriftRule Rule = new(0.1, 0.25, Subjects: 21);

    [Theory]
    [InlineData(50, 50, 100, 0)]
    [InlineData(100, 0, 0, 100)]
    public void An_empty_bin_gives_a_large_finite_index_that_is_flagged(double a, double b, double c, double d)
    {
        var drift = Rule.Judge("x", [a, b], [c, d]);

        Assert.InRange(drift.Psi!.Value, 1, 20);
        Assert.Equal(DriftStatus.Drifted, drift.Status);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    public void An_empty_or_tiny_window_has_no_verdict(double a, double b) =>
        Assert.Equal(DriftStatus.InsufficientData, Rule.Judge("x", [500, 500], [a, b]).Status);

    [Fact]
    public void A_large_index_that_sampling_explains_is_stable()
    {
        var drift = Rule.Judge("x", [2500, 2500, 2500, 2500], [12, 4, 9, 5]);

        Assert.True(drift is { Psi: > 0.1, Status: DriftStatus.Stable });
    }

    [Fact]
    public void A_significant_change_that_is_small_is_stable()
    {
        var drift = Rule.Judge("x", [500_000, 500_000], [510_000, 490_000]);

        Assert.True(drift is { PValue: < 1e-20, Status: DriftStatus.Stable });
    }
}
