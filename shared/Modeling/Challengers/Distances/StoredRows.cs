using Scoreline.Contracts;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Distances;

/// <summary>What the families that keep training rows in the model share.</summary>
internal static class StoredRows
{
    // Training scores every row against every stored row, several times over.
    private const int MaxTrainingRows = 200_000;
    private const int MaxWidth = 200;
    private const int Digits = 5;

    /// <summary>WoE is left unscaled, so that a weak characteristic adds little distance.</summary>
    public static Func<FitContext, Design> Encoding(Coding coding) => coding == Coding.Woe
        ? context => Design.Build(context with { Characteristics = [.. context.Characteristics.Where(c => c.Iv > 0)] }, coding)
        : Cases.Scaled(coding);

    /// <exception cref="InputException">The data is too long or too wide.</exception>
    public static Design Checked(Design design) => design.Context.Sample.Count <= MaxTrainingRows && design.Factors.Count <= MaxWidth
        ? Choice.Usable(design)
        : throw new InputException(
            $"The {design.Context.Recipe.Family} family takes at most {MaxTrainingRows} training rows and {MaxWidth} terms, and here are "
            + $"{design.Context.Sample.Count} and {design.Factors.Count}. Train on fewer rows or columns, or use svm or boosting.");

    /// <summary>At most so many rows, with the rarer outcome filling up to half, weighted so that both outcomes count alike.</summary>
    public static Cases Draw(Cases cases, int maxRows, int seed)
    {
        int[] rows = [.. Enumerable.Range(0, cases.Count)];
        new Random(seed).Shuffle(rows);
        var bads = Math.Min(cases.Bad.Count(bad => bad), Math.Max(maxRows / 2, maxRows - cases.Bad.Count(bad => !bad)));

        // The rows stay shuffled, so that their places do not tie them to the data file.
        var kept = rows.Where(row => cases.Bad[row]).Take(bads).Concat(rows.Where(row => !cases.Bad[row]).Take(maxRows - bads));
        var drawn = cases.Take([.. kept]).Balanced();
        return drawn with { Columns = [.. drawn.Columns.Select(column => Array.ConvertAll(column, value => Math.Round(value, Digits)))] };
    }

    /// <summary>Writes the squared distance from one row of some cases to each stored row.</summary>
    public static void Distances(Cases stored, Cases from, int row, double[] distances)
    {
        Array.Clear(distances);
        for (var j = 0; j < stored.Width; j++)
        {
            KernelForm.AddToDistances(distances, stored.Columns[j], from.Columns[j][row]);
        }
    }

    /// <param name="weights">For each stored row, above zero for a bad and below for a good. Rows with 0 are left out.</param>
    public static KernelForm Form(Design design, Cases stored, double[] weights, double[] line) => new()
    {
        Intercept = line[0],
        Slope = line[1],
        Factors = design.Factors,
        Weights = [.. weights.Where(weight => weight != 0).Select(weight => Findings.Rounded(weight, 9))],
        Columns = [.. stored.Columns.Select(column => column.Where((_, row) => weights[row] != 0).ToArray())],
    };

    public static FittedModel Disclose(this FittedModel model, KernelForm form, int drawn, int rows) => model
        .Warn($"The model file holds the inputs and outcomes of {form.Weights.Count} training rows. Guard it as you guard the data.")
        .Warn(drawn < rows, $"The model was fitted on {drawn} rows drawn from {rows}. The family's maxRows setting allows more.");
}
