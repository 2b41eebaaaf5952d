using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Scoreline.Modeling.Challengers.Trees;

public sealed record TreeOptions
{
    [Description(SettingText.MaxDepth)]
    [Range(1, 12)]
    public int MaxDepth { get; init; } = 8;

    [Description("The fewest rows in a leaf. By default 0.5% of the rows, and at least 20.")]
    [Range(1, 1_000_000)]
    public int? MinLeafRows { get; init; }

    [Description("The share of the root's impurity that each split must remove to survive pruning. Cross-validated by default.")]
    [Range(0.0, 1.0)]
    public double? Complexity { get; init; }

    [Description("A split of this many rows moves the bad rate by half of what they show, and a larger one by more. 0 turns it off.")]
    [Range(0.0, 1e6)]
    public double Smoothing { get; init; } = 200;
}

public sealed record ForestOptions
{
    [Description("The number of trees.")]
    [Range(10, 2000)]
    public int Trees { get; init; } = 200;

    [Description(SettingText.MaxDepth)]
    [Range(1, 32)]
    public int MaxDepth { get; init; } = 16;

    [Description("The fewest rows in a leaf. By default 0.2% of a tree's rows, and at least 3.")]
    [Range(1, 1_000_000)]
    public int? MinLeafRows { get; init; }

    [Description("The share of the columns that each split chooses from. By default the square root of their number.")]
    [Range(0.01, 1.0)]
    public double? ColumnShare { get; init; }
}

public sealed record BoostingOptions
{
    [Description("The most trees. Early stopping chooses the number.")]
    [Range(1, 5000)]
    public int MaxTrees { get; init; } = 2000;

    [Description("Training stops after this many trees with no gain on held-out folds.")]
    [Range(1, 5000)]
    public int Patience { get; init; } = 50;

    [Description("The share of its own step that each tree takes.")]
    [Range(0.001, 1.0)]
    public double LearningRate { get; init; } = 0.05;

    [Description(SettingText.MaxDepth)]
    [Range(1, 16)]
    public int MaxDepth { get; init; } = 6;

    [Description("The most leaves in a tree.")]
    [Range(2, 256)]
    public int MaxLeaves { get; init; } = 31;

    [Description("The fewest rows in a leaf.")]
    [Range(1, 1_000_000)]
    public int MinLeafRows { get; init; } = 20;

    [Description("The share of the rows that each tree sees.")]
    [Range(0.1, 1.0)]
    public double RowShare { get; init; } = 0.8;

    [Description("The share of the columns that each split chooses from.")]
    [Range(0.01, 1.0)]
    public double ColumnShare { get; init; } = 0.4;

    [Description("The penalty on the square of each leaf's value.")]
    [Range(0.0, 1e6)]
    public double Ridge { get; init; } = 1;

    [Description("Numeric columns in which the PD may never fall as the value rises.")]
    public IReadOnlyList<string> Ascending { get; init; } = [];

    [Description("Numeric columns in which the PD may never rise as the value rises.")]
    public IReadOnlyList<string> Descending { get; init; } = [];

    [Description("Holds every other numeric column to its bins' trend, where that is ascending or descending.")]
    public bool FollowTrends { get; init; }
}
