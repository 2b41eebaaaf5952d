using Scoreline.Data.Reading;
using Scoreline.Modeling.Recipes;

namespace Scoreline.Modeling.Training;

/// <summary>A recipe with its data. <paramref name="Rejects"/> are declined applications, for reject inference.</summary>
public sealed record TrainingInput(Dataset Data, Recipe Recipe, Dataset? Rejects = null);
