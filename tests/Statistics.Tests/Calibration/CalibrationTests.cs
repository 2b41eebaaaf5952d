using MathNet.Numerics.Distributions;
using Scoreline.Statistics.Calibration;
using Scoreline.Statistics.Tests.Discrimination;

namespace Scoreline.Statistics.Tests.Calibration;

public sealed class CalibrationTests
{
    private static readonly double[] LogOdds =
        [0.696, 0.824, 1.784, 1.8, 2.008, 2.456, 2.832, 3.384, 3.648, 3.696, 4.096, 4.176, 4.784, 5.16, 5.616, 6.288];

    private static readonly bool[] Bad = [.. "1010110000001000".Select(outcome => outcome == '1')];
    private static readonly int[] Grades = [.. "0000011111222222".Select(grade => grade - '0')];

    [Theory]
    [InlineData(1, 0, 25.422684, 4.6047e-7, 0.244150)]
    [InlineData(0.625, -1.17, 0.353152, 0.552334, 0.176333)]
    public void The_worked_example_matches(double slope, double intercept, double statistic, double p, double brier)
    {
        double[] pds = [.. LogOdds.Select(s => 1 / (1 + Math.Exp((slope * s) + intercept)))];
        var groups = PdGroup.Tally(pds, Bad, Grades);
        var test = HosmerLemeshow.Test(groups, fitted: true)!;
        Assert.Equal(statistic, test.Statistic, 1e-6);
        Assert.Equal(p, test.PValue, p * 1e-4);
        Assert.Equal(brier, PdAccuracy.Brier(pds, Bad), 1e-6);
        Assert.Equal((1, 3), (test.DegreesOfFreedom, HosmerLemeshow.Test(groups, fitted: false)!.DegreesOfFreedom));
    }

    [Fact]
    public void Information_value_over_grades_matches_the_worked_example()
    {
        int[] grades = [.. DiscriminationTests.Scores.Select(score => score >= 50 ? 0 : score >= 30 ? 1 : 2)];
        var groups = PdGroup.Tally(new double[16], DiscriminationTests.Bad, grades);
        var (woe, iv) = PdGroup.InformationValue(groups);
        Assert.Equal([0.820981, 0.597837, -1.193922, 0.806081], woe.Append(iv).Select(value => Math.Round(value, 6)));
        Assert.Equal((36 + 25 + 25) / 256.0, PdGroup.Concentration(groups), 1e-12);
    }

    [Theory]
    [InlineData(1000, 20, TrafficLight.Green)]
    [InlineData(1000, 30, TrafficLight.Amber)]
    [InlineData(1000, 40, TrafficLight.Red)]
    [InlineData(1_000_000, 20_001, TrafficLight.Green)]
    [InlineData(4_000_000, 80_010, TrafficLight.Green)]
    [InlineData(10_000_000, 201_000, TrafficLight.Amber)]
    public void The_binomial_test_is_the_upper_tail_and_Jeffreys_lies_within_one_bad_of_it(int rows, int bads, TrafficLight light)
    {
        var tail = Enumerable.Range(bads, Math.Min(rows - bads, 5000)).Sum(k => Binomial.PMF(0.02, rows, k));
        var test = GradeTest.Of(rows, bads, 0.02);
        Assert.Equal(tail, test.BinomialPValue, tail * (rows < 1e7 ? 1e-4 : 1e-2));
        Assert.InRange(test.JeffreysPValue, GradeTest.Of(rows, bads + 1, 0.02).BinomialPValue, test.BinomialPValue);
        Assert.Equal(light, test.Light);
    }

    [Fact]
    public void Jeffreys_interval_leaves_two_and_a_half_percent_on_each_side()
    {
        var (low, high) = GradeTest.Interval(new PdGroup(0, 20, 20, 20, 0.1, 0.25));
        Assert.Equal(0.025, Beta.CDF(5.5, 15.5, low), 1e-6);
        Assert.Equal(0.975, Beta.CDF(5.5, 15.5, high), 1e-6);
    }

    [Fact]
    public void Certain_pds_that_prove_wrong_give_finite_figures()
    {
        double[] pds = [0, 1];
        Assert.InRange(PdAccuracy.LogLoss(pds, [true, false]), 30, 40);
        Assert.Equal(-Math.Log(0.8), PdAccuracy.LogLoss([0.8, 0.2], [true, false], [3, 1]), 1e-12);
        Assert.Equal(0, HosmerLemeshow.Test(PdGroup.Bands(pds, [true, false]), fitted: false)!.PValue);
        Assert.Null(HosmerLemeshow.Test(PdGroup.Bands(pds, [true, false]), fitted: true));
    }
}
