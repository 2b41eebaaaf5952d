using Scoreline.Contracts.Events;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Startup;
using Scoreline.Training.Families;
using Scoreline.Training.Registry;
using Scoreline.Training.Runs;
using Scoreline.Training.Studies;

namespace Scoreline.Training;

/// <summary>Fits, calibrates and validates models, and keeps the registry.</summary>
public static class TrainingService
{
    public static ServiceModule Module { get; } = new(ServiceNames.Training, typeof(TrainingService).Assembly, Add, Map);

    private static void Add(WebApplicationBuilder builder) => builder.Services
        .AddSingleton<RunTable>().AddSingleton<RunStarter>().AddSingleton<ModelRegistry>().AddSingleton<StudyDesk>()
        .AddSingleton<BinPreview>()
        .AddSingleton<IHandler<BinningStarted>, BinningEvents>()
        .AddSingleton<IHandler<BinningFailed>, BinningEvents>()
        .AddSingleton<IHandler<CharacteristicsBinned>, BinningEvents>()
        .AddHostedService<FittingWorker>();

    private static void Map(IEndpointRouteBuilder routes)
    {
        RunRoutes.Map(routes);
        RegistryRoutes.Map(routes);
        StudyRoutes.Map(routes);
        FamilyRoutes.Map(routes);
    }
}
