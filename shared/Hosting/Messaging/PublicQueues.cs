using Scoreline.Hosting.Startup;

namespace Scoreline.Hosting.Messaging;

public static class PublicQueues
{
    /// <summary>Serves a public queue, if there is a broker, and makes readiness depend on it.</summary>
    public static void AddPublicQueue<T>(this WebApplicationBuilder builder, string name)
        where T : PublicQueueWorker
    {
        if (HostSettings.From(builder.Configuration).RabbitMq is not null)
        {
            builder.Services.AddSingleton<T>().AddHostedService(services => services.GetRequiredService<T>()).AddHealthChecks()
                .AddCheck<T>(name);
        }
    }
}
