using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Scoreline.Modeling.Regression;

namespace Scoreline.Modeling.Challengers.Linear;

public enum DensityEstimate
{
    Woe,
    Kernel,
}

public sealed record NaiveBayesOptions
{
    [Description("Where the evidence of a number comes from: its bin's WoE, which gives a points card, or kernel density estimates.")]
    public DensityEstimate Density { get; init; } = DensityEstimate.Woe;

    [Description("Multiplies the kernel's bandwidth. Larger is smoother.")]
    [Range(0.1, 10.0)]
    public double Smoothing { get; init; } = 1;
}

public sealed record LdaOptions
{
    [Description(SettingText.CardInputs)]
    public Coding Inputs { get; init; } = Coding.Woe;

    [Description(SettingText.BadPrior)]
    [Range(0.0001, 0.9999)]
    public double? BadPrior { get; init; }

    [Description(SettingText.Shrinkage)]
    [Range(0.0, 1.0)]
    public double? Shrinkage { get; init; }

    [Description(SettingText.Calibrate)]
    public bool Calibrate { get; init; } = true;

    [Description("The resamples behind the standard errors. 0 leaves them out.")]
    [Range(0, 5000)]
    public int Bootstrap { get; init; } = 200;
}

public sealed record QdaOptions
{
    [Description("How characteristics enter.")]
    public Coding Inputs { get; init; } = Coding.Woe;

    [Description(SettingText.BadPrior)]
    [Range(0.0001, 0.9999)]
    public double? BadPrior { get; init; }

    [Description(SettingText.Shrinkage)]
    [Range(0.0, 1.0)]
    public double? Shrinkage { get; init; }

    [Description("How far the goods' and the bads' covariances are drawn towards their common one. Cross-validated by default.")]
    [Range(0.0, 1.0)]
    public double? Pooling { get; init; }

    [Description(SettingText.Calibrate)]
    public bool Calibrate { get; init; } = true;
}

public sealed record PlsOptions
{
    [Description(SettingText.CardInputs)]
    public Coding Inputs { get; init; } = Coding.Woe;

    [Description("The number of components. Cross-validated by default.")]
    [Range(1, 100)]
    public int? Components { get; init; }
}

public sealed record DisqualOptions
{
    [Description("How many axes of the correspondence analysis to keep. Cross-validated by default.")]
    [Range(1, 1000)]
    public int? Components { get; init; }
}

public sealed record SvmOptions
{
    [Description(SettingText.CardInputs)]
    public Coding Inputs { get; init; } = Coding.Woe;

    [Description(SettingText.Cost)]
    [Range(1e-6, 1e4)]
    public double? Cost { get; init; }
}
