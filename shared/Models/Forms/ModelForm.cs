using System.Text.Json.Serialization;
using Scoreline.Models.Files;
using Scoreline.Models.Forms.Imported;
using Scoreline.Models.Forms.Trees;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

/// <summary>The arithmetic of a model. Many families share one form.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(CardForm), "card")]
[JsonDerivedType(typeof(AdditiveForm), "additive")]
[JsonDerivedType(typeof(ShiftedForm), "shifted")]
[JsonDerivedType(typeof(SegmentedForm), "segmented")]
[JsonDerivedType(typeof(TreeEnsembleForm), "trees")]
[JsonDerivedType(typeof(NetworkForm), "network")]
[JsonDerivedType(typeof(KernelForm), "kernel")]
[JsonDerivedType(typeof(CalibratedForm), "calibrated")]
[JsonDerivedType(typeof(ImportedCardForm), "imported-card")]
public abstract record ModelForm
{
    /// <exception cref="Contracts.InputException">The form does not fit the rest of the model.</exception>
    internal abstract FormScorer Compile(ModelFile model, InputSchema schema);

    /// <summary>
    /// Whether the form can follow its training rows closely. Its scores on those rows then flatter it, and its reasons
    /// take many times longer to work out than its score.
    /// </summary>
    public virtual bool IsFlexible() => false;
}
