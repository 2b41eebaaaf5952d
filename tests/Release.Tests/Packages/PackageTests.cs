using System.Diagnostics;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Scoreline.Release.Tests.Harness;
using Scoreline.Support;

namespace Scoreline.Release.Tests.Packages;

/// <summary>What <c>dotnet pack</c> makes of this build, used from outside the checkout with no other feed.</summary>
public sealed class PackageTests(PackageTests.Feed feed, SharedPlatform platform) : IClassFixture<PackageTests.Feed>
{
    [Theory]
    [InlineData("Scoreline.Contracts", "")]
    [InlineData("Scoreline.Models", "MathNet.Numerics Scoreline.Contracts")]
    [InlineData("Scoreline.Client", "RabbitMQ.Client Scoreline.Contracts")]
    [InlineData("scoreline", "")]
    public void A_package_has_its_licence_and_only_these_dependencies(string id, string dependencies)
    {
        using var package = ZipFile.OpenRead(feed.Shell.Folder.PathOf($"feed/{id}.{ThisRelease.Version}.nupkg"));
        var manifest = XDocument.Load(package.GetEntry($"{id}.nuspec")!.Open()).Descendants().ToLookup(element => element.Name.LocalName);
        var needed = manifest["dependency"].Select(element => element.Attribute("id")!.Value).Order(StringComparer.Ordinal);
        Assert.Equal(("MIT", dependencies), (manifest["license"].Single().Value, string.Join(' ', needed)));
        Assert.NotNull(package.GetEntry("LICENSE"));
        Assert.Equal(4, Directory.GetFiles(feed.Shell.Folder.PathOf("feed")).Length);
    }

    [Fact]
    public async Task The_installed_tool_trains_with_managed_and_native_code() => Assert.Equal(2, Regex.Count(
        await feed.Shell.RunAsync("""
            tool/scoreline train docs/samples/german.csv --target class --out card.json --report card.html
            tool/scoreline train docs/samples/german.csv --target class --out trees.json --family boosting
            grep -q '<style' card.html
            """),
        "Holdout +300"));

    [Fact]
    public async Task The_installed_tool_plays_the_demo_to_the_challengers_promotion()
    {
        var story = await feed.Shell.RunAsync("tool/scoreline demo --exit");

        Assert.Contains("with 0 alerts", story);
        Assert.Contains("utilisation has shifted", story);
        Assert.Contains("Promoting it at once is refused", story);
        Assert.DoesNotContain("[not met]", story);
        Assert.Contains("replay with 0 differences", story);
    }

    [Fact]
    public async Task The_installed_tool_serves_the_console_and_the_reference()
    {
        using var process = Process.Start(feed.Shell.StartInfo("exec tool/scoreline serve --data data --urls http://127.0.0.1:0 2>&1"))!;
        try
        {
            var address = Match.Empty;
            while (!address.Success)
            {
                var line = await process.StandardOutput.ReadLineAsync();
                address = Regex.Match(line ?? throw new InvalidOperationException("The server did not start."), @"SCORELINE_URL=(\S+)");
            }

            using var http = new HttpClient();
            foreach (var page in new[] { "/", "/reference/" }.Select(path => new Uri(address.Groups[1].Value + path)))
            {
                var files = Regex.Matches(await http.GetStringAsync(page), @"(?:src|href)=""([^""]+\.(?:js|css))(?:\?[^""]*)?""");
                Assert.NotEmpty(files);
                await Assert.AllAsync(
                    files, async file => Assert.NotEmpty(await http.GetByteArrayAsync(new Uri(page, file.Groups[1].Value))));
            }
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }

    [Fact]
    public async Task The_docs_program_builds_against_the_packages_and_scores_three_ways()
    {
        await platform.PortfolioAsync("packaged");
        using var shell = new Shell { Variables = platform.Variables };
        var program = string.Concat(CodeBlock.Of("docs/clients.md").Where(block => block.Language == "csharp").Select(block => block.Text));
        var lines = program.Replace("\"cars\"", "\"packaged\"").Split('\n').OrderBy(line => !Regex.IsMatch(line, @"^using [\w.]+;$"));
        shell.Folder.Write("Program.cs", string.Join('\n', lines));
        await File.WriteAllBytesAsync(shell.Folder.PathOf("model.json"), SharedPlatform.Champion.Json);

        // Its own package folder keeps this build out of the machine's cache, where it would hide a later one of the same version.
        shell.Folder.Write("App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
                <RestoreSources>{feed.Shell.Folder.PathOf("feed")};{Dependency.Cache}</RestoreSources>
                <RestorePackagesPath>obj/packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Scoreline.Client" Version="{ThisRelease.Version}" />
                <PackageReference Include="Scoreline.Models" Version="{ThisRelease.Version}" />
              </ItemGroup>
            </Project>
            """);
        var output = await shell.RunAsync("dotnet build -o out --disable-build-servers -v quiet >&2; dotnet out/App.dll");
        var scores = Regex.Matches(output, @"^(?:Accept|Refer|Decline) \d+", RegexOptions.Multiline).Select(match => match.Value).ToArray();
        Assert.Equal((3, 1), (scores.Length, scores.Distinct().Count()));
    }

    public sealed class Feed : IAsyncLifetime
    {
        internal Shell Shell { get; } = new();

        public async ValueTask InitializeAsync()
        {
            Shell.AddSamples();
            var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
            await Shell.RunAsync($"""
                dotnet pack '{Repository.PathOf("Platform.sln")}' -c {configuration} --no-build --disable-build-servers \
                  -v quiet -o "$PWD/feed"
                dotnet tool install scoreline --tool-path tool --source "$PWD/feed"
                """);
        }

        public ValueTask DisposeAsync()
        {
            Shell.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
