using System.Collections.Concurrent;
using System.Text;
using Scoreline.Contracts.Trainings;
using Scoreline.Data.Reading;
using Scoreline.Data.Tables;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Recalibration;
using Scoreline.Modeling.Recipes;
using Scoreline.Modeling.Training;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;
using Scoreline.Models.Inputs;
using Scoreline.Support;

namespace Scoreline.Exchange.Tests.Harness;

internal sealed record Card(Model Model, Row[] Rows);

/// <summary>Trained cards, each with every row of its data and then rows on all its edges. They are made once.</summary>
internal static class Cards
{
    public const string AwkwardNumber = "net \"pay\"; [€] it's";
    public const string AwkwardText = "home's] \"kind\"";

    private const string Remedies = """
        target: bad
        special: [-9]
        remedies:
          columns:
            income: { missing: regression, from: [age, region], winsorise: 0.05, indicator: true }
            age: { missing: median, winsorise: 0.1 }
            region: { missing: mode }
            arrears: { missing: mean }
            guarantor: { presence: true }

        """;

    private const string Segments = """
        segments:
          rules:
            - { name: "young, or in debt", when: "not (age >= 33 or region in ('north', 'east')) or arrears * 900 > income / 2" }
            - { name: online, when: "online = 'yes' and region != 'south'" }
            - { name: rest }

        """;

    private static readonly ConcurrentDictionary<string, Lazy<Card>> Made = [];

    public static TheoryData<string> Names =>
    [
        "german", "hmeq", "heloc", "awkward", "remedies", "moved limits", "segments", "segments with remedies", "bent",
        "recalibrated segments", "rules",
    ];

    public static Dataset Simulated { get; } = Simulate();

    public static Card Named(string name) => Made.GetOrAdd(name, _ => new(() => Make(name))).Value;

    public static async Task<string> ExportAsync(this Model model, ExportRequest request) =>
        Encoding.UTF8.GetString((await Exporter.ExportAsync(model, request)).Content);

    public static Model Import(string pmml, ImportRequest? request = null) =>
        new PmmlImport(Encoding.UTF8.GetBytes(pmml), request ?? new()).ToModel();

    public static Card Train(Dataset data, string recipe, Func<Model, Model>? change = null)
    {
        var model = Workbench.Train(new TrainingInput(data, RecipeReader.Parse(recipe))).Model;
        model = change?.Invoke(model) ?? model;
        var rows = Applications.Of(data.Table);
        return new Card(model, [.. rows, .. Applications.Edges(model.File, rows)]);
    }

    private static Card Make(string name) => name switch
    {
        "german" => Train(TableReader.Read(Datasets.German), "target: class\nreasons: { baseline: maximum }"),
        "hmeq" => Train(TableReader.Read(Datasets.Outside("hmeq.csv")), "target: BAD"),
        "heloc" => Train(TableReader.Read(Datasets.Outside("heloc.csv")), "target: RiskPerformance\nspecial: [-9, -8, -7]"),
        "awkward" => Train(Simulated, "target: bad\nspecial: [-9]\nreasons: { columns: { age: { code: \"it's <young> \\\\ =1\" } } }"),
        "remedies" => Train(Simulated, Remedies),
        "moved limits" => Train(Simulated, "target: bad\nspecial: [-9]", model => Model.From(model.File with
        {
            Remedies = [new Remedy { Input = "age", Floor = 35, Cap = 50, Value = 20 }, new Remedy { Input = "arrears", Floor = 1 }],
        })),
        "segments" => Train(Simulated, "target: bad\n" + Segments),
        "segments with remedies" => Train(Simulated, Remedies + Segments),
        "bent" => Train(Simulated, "target: bad", model => Model.From(model.File with
        {
            Calibration = new Calibration([new([0.2, 0.8, 0.03], -1, 3), new([-0.1, 1.1], 0, 1)], KeepsScore: true),
        })),
        "recalibrated segments" => Train(Simulated, "target: bad\n" + Segments, model => model.File.Form is SegmentedForm
            ? Recalibrator.ToOutcomes(
                model, Labeller.Label(Simulated.Table, new Recipe { Target = "bad" }).Sample, RecalibrationMethod.Slope)
            : throw new InvalidOperationException("The card has no segments.")),
        _ => Train(
            Simulated,
            "target: bad\nrules: { required: [online], ranges: { age: { min: 19, max: 70 } }, conditions: ['income > 10 * arrears'] }"),
    };

    private static Dataset Simulate()
    {
        const int Rows = 1500;
        var random = new Random(11);
        string[] homes =
            ["O'Brien's", "a,b", "say \"no\"", "back\\slash", "École privée", "Straße", "<&>", "'); DROP TABLE t; --", "=1+1"];
        string[] regions = ["north", "east", "south", "far west"];
        var age = Numbers("age", 0.05, () => random.Next(18, 70));
        var income = Numbers("income", 0.15, () => Math.Round(Math.Exp(7 + (random.NextDouble() * 2)), 2));
        var arrears = Numbers("arrears", 0.1, () => random.Next(8) == 0 ? -9 : random.Next(4));
        var pay = Numbers(AwkwardNumber, 0.02, () => random.NextDouble() / 70);
        var home = Levels(AwkwardText, 0.05, homes);
        var region = Levels("region", 0.08, regions);
        var online = Levels("online", 0.02, ["yes", "no"]);
        var guarantor = Levels("guarantor", 0.6, ["parent", "employer"]);
        var bad = Enumerable.Range(0, Rows).Select(row =>
        {
            var risk = 0.4 - (Or(age, row, 30) / 25) - Math.Log(Or(income, row, 800) / 3000)
                + (Math.Abs(Or(arrears, row, 5)) / 5) - (Or(pay, row, 0) * 120)
                + (Array.IndexOf(homes, home.TextAt(row)) % 3 * 0.7) + (region.TextAt(row) is "south" ? 0.9 : 0)
                + (online.TextAt(row) is "yes" ? -0.8 : 0)
                - (guarantor.IsMissing(row) ? 0 : 0.7);
            return random.NextDouble() < 1 / (1 + Math.Exp(-risk)) ? 1.0 : 0;
        });
        return new Dataset(
            new Table([age, income, arrears, pay, home, region, online, guarantor, new NumericColumn("bad", [.. bad])]), "simulated");

        NumericColumn Numbers(string name, double missing, Func<double> draw) =>
            new(name, [.. Enumerable.Range(0, Rows).Select(_ => random.NextDouble() < missing ? double.NaN : draw())]);

        CategoricalColumn Levels(string name, double missing, string[] levels) => CategoricalColumn.From(
            name, [.. Enumerable.Range(0, Rows).Select(_ => random.NextDouble() < missing ? null : levels[random.Next(levels.Length)])]);

        static double Or(NumericColumn column, int row, double otherwise) => column.IsMissing(row) ? otherwise : column.Values[row];
    }
}
