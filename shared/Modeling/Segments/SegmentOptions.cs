using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Scoreline.Contracts;
using Scoreline.Modeling.Recipes;

namespace Scoreline.Modeling.Segments;

public enum SegmentTreeKind
{
    /// <summary>A logistic regression in each node, judged by deviance.</summary>
    Logistic,

    /// <summary>A least-squares regression in each node, judged by squared error.</summary>
    Regression,
}

public sealed record SegmentRule
{
    [Description("The segment's name. Its condition by default.")]
    public string? Name { get; init; }

    [Description("The condition that its applications meet. The last rule may have none, and takes all the rest.")]
    public string? When { get; init; }
}

public sealed record SegmentOptions
{
    internal const int MaxSegments = 32;

    [Description("A column whose values are the segments.")]
    public string? By { get; init; }

    [Description("Segments by condition. An application belongs to the first that it meets.")]
    public IReadOnlyList<SegmentRule>? Rules { get; init; }

    [Description("Find the segments with this kind of tree.")]
    public SegmentTreeKind? Tree { get; init; }

    [Description("The only columns that the tree may split on.")]
    public IReadOnlyList<string>? Columns { get; init; }

    [Description("The most splits from the tree's root to a segment.")]
    [Range(1, 5)]
    public int MaxDepth { get; init; } = 2;

    [Description("A node of the tree with fewer rows stays whole.")]
    [Range(100, int.MaxValue)]
    public int MinRowsToSplit { get; init; } = 1000;

    [Description("The fewest bads, and the fewest goods, in a segment.")]
    [Range(5, int.MaxValue)]
    public int MinBads { get; init; } = 30;

    /// <exception cref="InputException">The options contradict each other or the rest of the recipe.</exception>
    internal void Check(Recipe recipe)
    {
        var problem = this switch
        {
            _ when new object?[] { By, Rules, Tree }.Count(way => way is not null) != 1 =>
                "The segments section needs exactly one of by, rules and tree.",
            { Columns: not null, Tree: null } => "segments.columns is for segments.tree.",
            { Rules.Count: 0 or >= MaxSegments } => $"segments.rules must list from 1 to {MaxSegments - 1} segments.",
            { Rules: { } rules } when rules[0].When is null || rules.SkipLast(1).Any(rule => rule.When is null) =>
                "Each of segments.rules needs a 'when', except a last one that takes all the rest.",
            _ when recipe.Family == "cox" =>
                "The cox family has one baseline hazard, so it cannot have segments. Train a model for each instead.",
            _ when recipe.Scale.Range is not null =>
                "Segments share one scale, and only a single points card can fill a range. Set scale.pointsToDouble, not scale.range.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }
}
