using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Scoreline.Hosting.Startup;
using Scoreline.Support;

namespace Scoreline.Platform.Tests.Layout;

/// <summary>The rules in docs/architecture.md. A test that looks for something first finds it where it belongs, so it can fail.</summary>
public sealed class ReferenceRuleTests
{
    private static readonly string[] Services = [.. Projects("services").Where(project => project != "Cli")];

    [Fact]
    public void Only_the_tool_references_a_service()
    {
        Assert.Equal(Services.Order(), Reach("Cli").Intersect(Services).Order());
        Assert.All(Services.Concat(Projects("shared")), project => Assert.Empty(Reach(project).Intersect([.. Services, "Cli"])));
    }

    [Fact]
    public void Each_service_is_an_executable_with_one_module() => Assert.All(Services, service =>
    {
        var assembly = Assembly.Load($"Scoreline.{service}");
        var properties = assembly.GetExportedTypes().SelectMany(type => type.GetProperties());
        Assert.NotNull(assembly.EntryPoint);
        Assert.Single(properties, property => property.PropertyType == typeof(ServiceModule));
    });

    [Fact]
    public void Scoring_references_no_training_code() =>
        AssertOnlyFirstHas(Reach("Training"), Reach("Scoring"), @"^Modeling$|LightGBM|^Microsoft\.ML");

    [Fact]
    public void The_packaged_libraries_stay_light()
    {
        Assert.Empty(Reach("Contracts"));
        Assert.Equal(["Contracts", "MathNet.Numerics"], Reach("Models").Order());
        Assert.Equal(["Contracts"], Reach("Client").Intersect(Projects("shared")));
    }

    [Fact]
    public void Modeling_has_no_bus_no_store_and_no_input_or_output()
    {
        AssertOnlyFirstHas(
            Reach("Training"), Reach("Modeling"), "^(Hosting|Client)$|MassTransit|RabbitMQ|Orleans|Npgsql|Sqlite|Dapper|AspNetCore");
        AssertOnlyFirstHas(
            TypesUsedBy("Scoreline.Hosting"), TypesUsedBy("Scoreline.Modeling"), @"^System\.(IO\.(File|Directory)|Net\.|Console$)");
    }

    [Theory]
    [InlineData("services/Gateway/WebConsole")]
    [InlineData("services/Cli/Remote")]
    public void The_console_and_the_client_commands_go_through_the_public_api(string folder) => AssertOnlyFirstHas(
        Lines("services/Gateway/Operations"),
        Lines(folder),
        @"\b(Store|ArtifactStore|KeyStore|JobStore|Catalog|ModelLibrary|AuditTrail|ParkingLot|Outbox)\b");

    [Fact]
    public void Folders_are_named_for_features_and_not_for_kinds() => Assert.DoesNotContain(
        Sources("services").Concat(Sources("shared")),
        file => Regex.IsMatch(file, "/(Services|Helpers|Utils|Utilities|Common|Extensions|Interfaces|Controllers|Dtos)/"));

    private static void AssertOnlyFirstHas(IEnumerable<string> first, IEnumerable<string> second, string pattern)
    {
        Assert.Contains(first, text => Regex.IsMatch(text, pattern));
        Assert.DoesNotContain(second, text => Regex.IsMatch(text, pattern));
    }

    private static IEnumerable<string> Projects(string folder) =>
        Directory.GetDirectories(Repository.PathOf(folder)).Select(Path.GetFileName)!;

    private static IEnumerable<string> Sources(string folder) =>
        Directory.GetFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.Root, file).Replace('\\', '/'))
            .Where(file => Path.GetExtension(file) is ".cs" or ".razor" && !file.Contains("/obj/"));

    // Sessions are the console's own, so signing in may use the store.
    private static IEnumerable<string> Lines(string folder) =>
        Sources(folder).Where(file => !file.Contains("/SignIn/")).SelectMany(file => File.ReadLines(Repository.PathOf(file)));

    /// <summary>Every project, package and framework that restore resolved, even one that a project on the way keeps private.</summary>
    private static HashSet<string> Reach(string project)
    {
        var folder = Projects("services").Contains(project) ? "services" : "shared";
        var assets = JsonNode.Parse(File.ReadAllBytes(Repository.PathOf(folder, project, "obj", "project.assets.json")))!;
        var libraries = assets["libraries"]!.AsObject().ToLookup(library => $"{library.Value!["type"]}");
        var projects = libraries["project"].Select(library => Path.GetFileNameWithoutExtension($"{library.Value!["path"]}")).ToArray();
        var packages = libraries["package"].Select(library => library.Key.Split('/')[0]);
        var frameworks = assets["project"]!["frameworks"]!.AsObject()
            .SelectMany(target => target.Value!["frameworkReferences"]!.AsObject()).Select(framework => framework.Key);
        HashSet<string> reach = [.. projects, .. packages, .. frameworks, .. projects.SelectMany(Reach)];
        reach.ExceptWith(["Microsoft.NETCore.App", "Microsoft.CodeAnalysis.PublicApiAnalyzers"]);
        return reach;
    }

    private static string[] TypesUsedBy(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load(assembly).Location));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(metadata.GetTypeReference);
        return [.. types.Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];
    }
}
