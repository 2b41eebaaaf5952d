namespace Scoreline.Modeling.Challengers;

/// <summary>
/// The descriptions of settings that several families have. Each family declares the settings itself, since a base record would
/// reorder the recipe that a model file holds, and so change the model's id.
/// </summary>
internal static class SettingText
{
    public const string CardInputs = "How characteristics enter. woe and indicator give a points card.";
    public const string DistanceInputs = "How characteristics enter. All but woe are then standardised.";
    public const string Cost = "The cost of a row inside the margin, often called C. Cross-validated by default.";
    public const string BadPrior = "The share of bads in the population to be scored. The training rows' by default.";
    public const string Shrinkage = "How far covariances are drawn towards zero. Cross-validated by default.";
    public const string Calibrate = "Whether PDs are calibrated on held-out folds. If not, they are the normal-theory posteriors.";
    public const string MaxDepth = "The most splits on the way to a leaf.";
}
