using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Scoreline.Contracts;

namespace Scoreline.Modeling.Selection;

public enum SelectionMethod
{
    None,
    Forward,
    Backward,
    TwoWay,
    Lasso,
}

public enum SelectionCriterion
{
    Aic,
    Bic,
    PValue,
}

public sealed record SelectionOptions
{
    [Description("Characteristics that pass every filter and search. To force one out, list it under exclude.")]
    public IReadOnlyList<string> Include { get; init; } = [];

    [Description("Drop a characteristic with less information value.")]
    [Range(0.0, 10.0)]
    public double? MinIv { get; init; }

    [Description("Drop a characteristic whose bins give a lower AUC.")]
    [Range(0.5, 1.0)]
    public double? MinAuc { get; init; }

    [Description("Drop a characteristic that is missing in a greater share of rows.")]
    [Range(0.0, 1.0)]
    public double? MaxMissingShare { get; init; }

    [Description("Drop a characteristic whose PSI between the first and any later quarter of the rows, by sampling.date, is higher.")]
    [Range(0.0, 10.0)]
    public double? MaxPsi { get; init; }

    [Description("Of two characteristics that depend on each other more than this, drop the one with less information value.")]
    [Range(0.0, 1.0)]
    public double? MaxDependence { get; init; }

    [Description("Drop the characteristic with the highest variance inflation of its WoE, until none is above this.")]
    [Range(1.0, 1000.0)]
    public double? MaxVif { get; init; }

    [Description("The search among the characteristics that pass the filters.")]
    public SelectionMethod Method { get; init; }

    [Description("What a stepwise search judges by.")]
    public SelectionCriterion Criterion { get; init; }

    [Description("Under the p-value criterion, a characteristic enters below this and leaves above it.")]
    [Range(1e-12, 0.99)]
    public double PValue { get; init; } = 0.05;

    [Description("The most characteristics to keep.")]
    [Range(1, 1000)]
    public int? MaxCharacteristics { get; init; }

    internal bool Forces(string name) => Include.Contains(name, NameComparer.Instance);

    /// <exception cref="InputException">The options contradict each other or the rest of the recipe.</exception>
    internal void Check(Recipes.Recipe recipe)
    {
        var forced = Include.Distinct(NameComparer.Instance).Count();
        var problem = recipe.Exclude.FirstOrDefault(Forces) is { } both ? $"'{both}' is in both selection.include and exclude."
            : forced > MaxCharacteristics ? "selection.include lists more than selection.maxCharacteristics allows."
            : MaxPsi is not null && recipe.Sampling?.Date is null ? "selection.maxPsi needs sampling.date: the column of application dates."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }
}
