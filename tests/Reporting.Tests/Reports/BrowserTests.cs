using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Scoreline.Data.Tables;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Validation;
using Scoreline.Reporting.Reports;
using Scoreline.Support;
using static Scoreline.Reporting.Tests.Reports.Samples;

namespace Scoreline.Reporting.Tests.Reports;

/// <summary>Reports opened from a file in Chromium, offline.</summary>
public sealed partial class BrowserTests(BrowserTests.Chromium chromium) : IClassFixture<BrowserTests.Chromium>
{
    private const string Overflows = "document.documentElement.scrollWidth > innerWidth";

    [Fact]
    public async Task The_report_opens_offline_with_verdicts_first_and_a_chart_for_every_characteristic()
    {
        var (page, complaints) = await chromium.OpenAsync(ModelReport.Render(Card));
        string[] sections =
        [
            "Summary", "Data", "Characteristics", "Card", "Coefficients", "Train and holdout", "Discrimination", "Calibration", "Stability",
            "Strategy", "Fairness", "Reproduction", "Verdict rules",
        ];
        Assert.Equal(sections, await page.Locator("nav a").AllInnerTextsAsync());
        Assert.InRange((await page.Locator(".verdicts").BoundingBoxAsync())!.Y, 0, 400);
        Assert.Equal(Card.Model.File.Characteristics.Count, await page.Locator(".characteristic svg.chart").CountAsync());
        Assert.Equal(Math.Round(Card.Model.File.Training!.Holdout!.Auc, 3), await page.EvaluateAsync<double>(
            "+document.querySelector('.tiles strong').innerText"));
        Assert.Contains(German.Hash, await page.Locator("#reproduction").InnerTextAsync());
        Assert.Contains("The policy reads age", await page.Locator(".verdicts").InnerTextAsync());
        Assert.True(await page.EvaluateAsync<bool>("[...document.links].every(a => document.getElementById(a.hash.slice(1)))"));
        Assert.Empty(complaints);
    }

    [Theory]
    [InlineData("german.csv", "target: class")]
    [InlineData("heloc.csv", "target: RiskPerformance\nspecial: [-7, -8, -9]")]
    public async Task The_report_fits_a_phone_and_prints_in_light_colours_with_nothing_cut_off(string file, string recipe)
    {
        var (page, _) = await chromium.OpenAsync(ModelReport.Render(Data.Reading.TableReader.Read(Datasets.Outside(file)).Train(recipe)));
        const string Paper = "getComputedStyle(document.body).backgroundColor";
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await page.SetViewportSizeAsync(390, 800);
        Assert.NotEqual("rgb(255, 255, 255)", await page.EvaluateAsync<string>(Paper));
        Assert.False(await page.EvaluateAsync<bool>(Overflows));

        // The width of A4 inside its margins.
        await page.SetViewportSizeAsync(680, 1000);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal("rgb(255, 255, 255)", await page.EvaluateAsync<string>(Paper));
        Assert.False(
            await page.EvaluateAsync<bool>("[...document.querySelectorAll('.table')].some(t => t.scrollWidth > t.clientWidth + 1)"));
        var pdf = System.Text.Encoding.Latin1.GetString(await page.PdfAsync(new() { PreferCSSPageSize = true }));
        Assert.InRange(PdfPage().Count(pdf), 8, 25);
    }

    [Fact]
    public async Task Markup_in_names_and_levels_stays_text_in_both_reports()
    {
        const string Name = "</title><b id=\"x\">a & b</b>", Level = "</svg></pre><i id='x'>";
        var source = German.Table["checking_account"];
        var odd = CategoricalColumn.From(Name, Enumerable.Range(0, source.Length).Select(row => Level + source.TextAt(row)));
        var data = German with { Table = new Table([odd, German.Table["duration"], German.Table["class"]]) };
        var trained = data.Train($"target: class\ncolumns: ['{Name}', duration]");
        var candidate = Candidate.OfModel(Name, trained.Model, trained.Train.Table);
        var result = Validator.Validate(trained.Train, [candidate], new() { Segments = [Name], Protected = [Name], Grade = Name });
        var study = new StudySource(Name, data.Hash, new LabelledRows(trained.Train, []), Level);
        foreach (var html in new[] { ModelReport.Render(trained), StudyReports.Validation(result, study, [(trained.Model, candidate)]) })
        {
            var (page, complaints) = await chromium.OpenAsync(html);
            var text = await page.Locator("main").InnerTextAsync();
            Assert.Equal(0, await page.Locator("#x").CountAsync());
            Assert.All([Name, Level], expected => Assert.Contains(expected, text));
            Assert.Empty(complaints);
        }
    }

    [GeneratedRegex(@"/Type /Page\b")]
    private static partial Regex PdfPage();

    public sealed class Chromium : IAsyncLifetime
    {
        private readonly ScratchFolder folder = new();
        private IPlaywright? playwright;
        private IBrowser? browser;

        public async ValueTask InitializeAsync()
        {
            var found = from name in new[] { "chromium", "chromium-browser", "google-chrome" }
                        from path in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
                        select Path.Combine(path, name);
            var executable = found.FirstOrDefault(File.Exists) ?? throw new InvalidOperationException("Chromium is not on PATH.");
            playwright = await Playwright.CreateAsync();
            browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = executable });
        }

        public async ValueTask DisposeAsync()
        {
            await (browser?.CloseAsync() ?? Task.CompletedTask);
            playwright?.Dispose();
            folder.Dispose();
        }

        /// <summary>The page, with whatever the browser logs (a breach of the content security policy is logged) or fetches.</summary>
        public async Task<(IPage Page, List<string> Complaints)> OpenAsync(string html)
        {
            var (page, complaints) = (await browser!.NewPageAsync(new() { Offline = true }), new List<string>());
            var url = new Uri(folder.Write($"{Guid.NewGuid():N}.html", html)).AbsoluteUri;
            page.SetDefaultTimeout(120_000);
            page.Console += (_, message) => complaints.Add(message.Text);
            page.Request += (_, request) => complaints.AddRange(request.Url == url ? [] : [request.Url]);
            await page.GotoAsync(url);
            return (page, complaints);
        }
    }
}
