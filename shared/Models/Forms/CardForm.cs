using Scoreline.Models.Files;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

/// <summary>A points card: the score is the sum of the points printed on the characteristics' bins.</summary>
public sealed record CardForm : ModelForm
{
    internal override FormScorer Compile(ModelFile model, InputSchema schema) => new CardScorer(model.Characteristics, schema);
}
