using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Scoreline.Modeling.Regression;

namespace Scoreline.Modeling.Challengers.Distances;

public sealed record KernelSvmOptions
{
    [Description(SettingText.DistanceInputs)]
    public Coding Inputs { get; init; } = Coding.Woe;

    [Description(SettingText.Cost)]
    [Range(1e-3, 1e3)]
    public double? Cost { get; init; }

    [Description("The kernel is exp(-gamma × squared distance). Cross-validated by default.")]
    [Range(1e-6, 1e3)]
    public double? Gamma { get; init; }

    [Description("The most rows to fit. A larger sample is drawn down to this.")]
    [Range(20, 10_000)]
    public int MaxRows { get; init; } = 3000;
}

public sealed record KnnOptions
{
    [Description(SettingText.DistanceInputs)]
    public Coding Inputs { get; init; } = Coding.Woe;

    [Description("How many rows vote. Cross-validated by default.")]
    [Range(1, 2000)]
    public int? Neighbours { get; init; }

    [Description("The most rows to keep. A larger sample is drawn down to this.")]
    [Range(20, 50_000)]
    public int MaxRows { get; init; } = 5000;
}
