using Scoreline.Contracts;
using Scoreline.Models.Files;
using Scoreline.Models.Inputs;
using Scoreline.Models.Scoring;
using Evaluator = System.Func<System.ReadOnlySpan<double>, System.ReadOnlySpan<double>, double>;

namespace Scoreline.Models.Forms.Imported;

/// <summary>Scores as PMML does. Where PMML has no result, it refuses the application with an <see cref="InputException"/>.</summary>
internal sealed class ImportedCardScorer : FormScorer
{
    private const int LossDigits = 9;

    // Drift counts scores as 32-bit integers.
    private const double MaxScore = 1e9;

    private readonly Evaluator[] derived;
    private readonly (Evaluator When, string Cause)[] refusals;
    private readonly Part[] segments;
    private readonly int direction;

    public ImportedCardScorer(ImportedCardForm form, ModelFile model, InputSchema schema)
    {
        if (form.Derived.Contains(null) || form.Refusals.Contains(null) || form.Segments is []
            || !form.Segments.All(segment => segment?.Characteristics.All(c => c is { Lines: [_, ..] } && !c.Lines.Contains(null)) is true))
        {
            throw new InputException("An imported card must have a segment, lines in each characteristic, and no empty entry.");
        }

        var compiler = new FormulaCompiler(schema);
        derived = [.. form.Derived.Select(compiler.Derive)];
        refusals = [.. form.Refusals.Select(refusal => (compiler.Test(refusal.When), refusal.Cause))];
        segments = [.. form.Segments.Select(s => new Part(compiler.Test(s.When), s.InitialScore, [.. s.Characteristics.Select(Compile)]))];
        direction = form.ReasonsAbove ? -1 : 1;

        Item Compile(CardCharacteristic c)
        {
            Line[] lines = [.. c.Lines.Select(line => new Line(compiler.Test(line.When), compiler.Number(line.Points), line.ReasonCode))];
            var inputs = form.InputsOf(c.Formulas());
            var read = model.Characteristics.Index().Where(each => inputs.Contains(each.Item.Name, NameComparer.Instance)).ToArray();
            var (subject, text) = read is [var (_, only)] ? (only.Name, only.ReasonText) : (c.Name, null);
            text ??= $"{(inputs is [] ? c.Name : string.Join(" and ", inputs))} {(form.ReasonsAbove ? "raised" : "lowered")} the score";
            return new Item(c.Name, c.Baseline, lines, [.. read.Select(each => each.Index)], subject, text);
        }
    }

    public override double Points(ReadOnlySpan<double> row) => Explain(row, []);

    /// <summary>A characteristic that reads several inputs shares its loss among them equally.</summary>
    public override double Explain(ReadOnlySpan<double> row, Span<double> pointsLost)
    {
        var values = derived.Length <= MaxOnStack ? stackalloc double[derived.Length] : new double[derived.Length];
        var segment = Enter(row, values);
        var score = segment.InitialScore;
        pointsLost.Clear();
        foreach (var item in segment.Items)
        {
            var points = item.Match(row, values).Points;
            score += points;
            foreach (var position in pointsLost.IsEmpty ? [] : item.Positions)
            {
                pointsLost[position] += (item.Baseline - points) / item.Positions.Length;
            }
        }

        return Math.Abs(score) <= MaxScore ? score : throw Refusal("its score is beyond a billion points");
    }

    /// <summary>Adds up the losses of each reason code, and writes those that lost something, the largest first. Counts them.</summary>
    public int PickReasons(ReadOnlySpan<double> row, Span<ReasonSlot> reasons)
    {
        var values = new double[derived.Length];
        var losses = new List<(string Code, Item Item, double Lost)>();
        foreach (var item in Enter(row, values).Items)
        {
            var (points, code) = item.Match(row, values);
            losses.Add((code, item, direction * (item.Baseline - points)));
        }

        var ranked = losses.GroupBy(loss => loss.Code)
            .Select(same => (Worst: same.MaxBy(loss => loss.Lost), Lost: Math.Round(same.Sum(loss => loss.Lost), LossDigits)))
            .Where(code => code.Lost > 0)
            .OrderByDescending(code => code.Lost);
        var count = 0;
        foreach (var ((code, item, _), lost) in ranked.Take(reasons.Length))
        {
            reasons[count++] = new ReasonSlot(code, item.Subject, item.Text, Math.Round(lost, 2));
        }

        return count;
    }

    private static InputException Refusal(string cause) => new($"The card cannot score the application: {cause}.");

    private Part Enter(ReadOnlySpan<double> row, Span<double> values)
    {
        for (var i = 0; i < derived.Length; i++)
        {
            values[i] = derived[i](row, values);
        }

        foreach (var (when, cause) in refusals)
        {
            if (when(row, values) == 1)
            {
                throw Refusal(cause);
            }
        }

        foreach (var segment in segments)
        {
            if (segment.When(row, values) == 1)
            {
                return segment;
            }
        }

        throw Refusal("it is in no segment");
    }

    private sealed record Part(Evaluator When, double InitialScore, Item[] Items);

    private sealed record Line(Evaluator When, Evaluator Points, string Code);

    private sealed record Item(string Name, double Baseline, Line[] Lines, int[] Positions, string Subject, string Text)
    {
        public (double Points, string Code) Match(ReadOnlySpan<double> row, ReadOnlySpan<double> values)
        {
            foreach (var line in Lines)
            {
                if (line.When(row, values) == 1)
                {
                    return line.Points(row, values) is not double.NaN and var points
                        ? (points, line.Code)
                        : throw Refusal($"the points of '{Name}' cannot be worked out from its values");
                }
            }

            throw Refusal($"no attribute of '{Name}' matches it");
        }
    }
}
