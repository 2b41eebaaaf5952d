using Scoreline.Data.Reading;
using Scoreline.Modeling.Recipes;
using Scoreline.Modeling.Training;
using Scoreline.Support;

namespace Scoreline.Reporting.Tests.Reports;

internal static class Samples
{
    public static Dataset German { get; } = TableReader.Read(Datasets.German);

    public static TrainingResult Card { get; } = German.Train("""
        target: class
        protected: [age, personal_status]
        policy:
          referShare: 0.1
          changeable: [amount]
          knockOuts: [{code: minor, when: age < 20, text: Under 20}]
        """);

    public static TrainingResult Train(this Dataset data, string recipe) =>
        Workbench.Train(new TrainingInput(data, RecipeReader.Parse(recipe)));
}
