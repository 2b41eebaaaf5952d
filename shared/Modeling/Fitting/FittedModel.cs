using Scoreline.Data.Tables;
using Scoreline.Modeling.Policies;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Cards;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Fitting;

/// <summary>What a family returns.</summary>
internal sealed record FittedModel(IReadOnlyList<Characteristic> Characteristics, ModelForm Form, ScoreScale Scale)
{
    public IReadOnlyList<DroppedColumn> Dropped { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Adds the family's own details to the model's record.</summary>
    public Func<TrainingRecord, TrainingRecord> Describe { get; init; } = record => record;

    /// <summary>Works out each fitted row's residual and influence, for a family that has them.</summary>
    public Func<RowDiagnostics>? Diagnose { get; init; }

    /// <summary>Each fitted row's PD from a fit that had not seen it, or NaN where there is none.</summary>
    public double[]? HeldOutPds { get; init; }

    /// <summary>The model that a segmented one is compared with.</summary>
    public FittedModel? Unsegmented { get; init; }

    public FittedModel Warn(string? warning) => warning is null ? this : this with { Warnings = [.. Warnings, warning] };

    public FittedModel Warn(bool when, string warning) => when ? Warn(warning) : this;

    /// <summary>A model file that scores rows like those of <paramref name="prepared"/>, which have had their remedies.</summary>
    public ModelFile ToFile(string family, Table prepared) => new()
    {
        Family = family,
        Scale = Scale,
        Inputs = [.. Characteristics.Select(c => BinnedRows.InputFor(c, prepared))],
        Characteristics = Characteristics,
        Form = Form,
        Policy = PolicyBuilder.Default(Scale),
    };
}
