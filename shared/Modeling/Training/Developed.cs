using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Rejects;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Training;

/// <summary>A model of some rows, not yet measured.</summary>
/// <param name="Prepared">The rows that the model's levels come from.</param>
/// <param name="Rejects">The model of the loans alone and what was inferred, under reject inference.</param>
internal sealed record Developed(
    FittedModel Model, Remedies Remedies, Sample Prepared, string Family, (FittedModel Without, Inferred Inferred)? Rejects)
{
    /// <summary>A file that scores rows as they are read, with no baseline or record.</summary>
    public ModelFile ToFile() => ToFile(Model);

    public ModelFile ToFile(FittedModel model) => Remedies.Attach(model.ToFile(Family, Prepared.Table));
}
