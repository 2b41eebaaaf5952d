using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Npgsql;
using Orleans.Configuration;
using Orleans.Serialization;
using Scoreline.Contracts;
using Scoreline.Hosting.Startup;

namespace Scoreline.Monitoring.Silo;

internal static class SiloSetup
{
    public static void AddSilo(this WebApplicationBuilder builder) => builder.UseOrleans(silo =>
    {
        var address = AddressOf(builder.Configuration["Scoreline:Silo:Address"]);
        var port = builder.Configuration.GetValue<int?>("Scoreline:Silo:Port") ?? FreePort(address);
        if (HostSettings.From(builder.Configuration).Postgres is { } postgres)
        {
            JoinCluster(silo, postgres);
        }
        else
        {
            silo.UseDevelopmentClustering(new IPEndPoint(address, port));
        }

        // No gateway port: grains are reached only through this service's routes, which check the caller.
        silo.ConfigureEndpoints(address, port, gatewayPort: 0).AddActivityPropagation()
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "scoreline")
            .Configure<SiloMessagingOptions>(
                messaging => messaging.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.FromMilliseconds(100))
            .Configure<ExceptionSerializationOptions>(exceptions => exceptions.SupportedNamespacePrefixes.Add("Scoreline"))
            .AddIncomingGrainCallFilter<GrainFailures>().AddOutgoingGrainCallFilter<GrainFailures>();
        silo.Services.AddSerializer(serializer => serializer.AddAssembly(typeof(SiloSetup).Assembly).AddJsonSerializer(
            type => type.Namespace?.StartsWith("Scoreline.Contracts", StringComparison.Ordinal) == true
                && !type.IsAssignableTo(typeof(Exception)),
            ScorelineJson.Options));
    });

    private static void JoinCluster(ISiloBuilder silo, string postgres) => silo
        .UseAdoNetClustering(membership =>
        {
            membership.Invariant = "Npgsql";
            membership.ConnectionString =
                new NpgsqlConnectionStringBuilder(postgres) { SearchPath = ServiceNames.Monitoring, MinPoolSize = 0, MaxPoolSize = 3 }
                    .ToString();
        })
        .Configure<ClusterMembershipOptions>(membership =>
        {
            // The defaults leave a killed silo's portfolios unwatched for over a minute.
            membership.ProbeTimeout = TimeSpan.FromSeconds(2);
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(4);
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
        });

    // Silos trust each other, so one listens on loopback until the operator names another address.
    private static IPAddress AddressOf(string? setting) =>
        setting is null or "" ? IPAddress.Loopback
        : IPAddress.TryParse(setting, out var address) ? address
        : Dns.GetHostAddresses(setting == "hostname" ? Dns.GetHostName() : setting, AddressFamily.InterNetwork)[0];

    private static int FreePort(IPAddress address)
    {
        using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(address, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }
}
