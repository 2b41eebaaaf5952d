using System.Text.Json;
using Scoreline.Contracts.Decisions;
using Scoreline.Models.Populations;
using Scoreline.Scoring.Counting;

namespace Scoreline.Platform.Tests.Decisions;

public sealed class ObservationTests
{
    private static readonly DateTimeOffset Time = DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_000);

    [Fact]
    public void Observations_of_many_portfolios_and_models_read_back_as_they_were()
    {
        var random = new Random(3);
        Observation[] observations =
        [
            .. Enumerable.Range(0, 2000).Select(_ => new Observation(
                $"portfolio-{random.Next(200)}",
                Time.AddMilliseconds(random.Next()),
                (ObservationKind)random.Next(3),
                [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Place(random.Next(20)))])),
        ];

        var read = ObservationReader.Read(Observations.Pack(observations).ToArray());

        Assert.Equal(JsonSerializer.Serialize(observations), JsonSerializer.Serialize(read));

        ModelPlacement Place(int model) => new($"model-{model}", random.Next(4) == 0 ? null : new Placement(
            random.NextDouble() * 900,
            (Verdict)random.Next(3),
            [.. Enumerable.Range(1, model).Select(i => new BinPosition(i * model, random.Next(i * model), random.Next(2) == 0))]));
    }

    [Fact]
    public void A_row_of_version_1_is_still_read_and_one_of_a_later_version_is_refused()
    {
        const string One = "0170" + "0068E5CF8B010000" + "00" + "01" + "016D" + "01" + "0000000000C08240" + "00" + "01" + "0507";
        var placement = new Placement(600, Verdict.Accept, [new BinPosition(5, 3, WasMissing: true)]);
        var expected = new Observation("p", Time, ObservationKind.Decision, [new ModelPlacement("m", placement)]);

        var read = ObservationReader.Read(Convert.FromHexString("01" + One + One));

        Assert.Equal(JsonSerializer.Serialize(new[] { expected, expected }), JsonSerializer.Serialize(read));
        Assert.Throws<InvalidDataException>(() => ObservationReader.Read(Convert.FromHexString("03" + One)).ToArray());
    }
}
