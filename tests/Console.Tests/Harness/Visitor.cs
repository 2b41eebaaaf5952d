using System.Collections.Concurrent;
using Scoreline.Platform.Tests.Harness;

namespace Scoreline.Console.Tests.Harness;

/// <summary>One person's browser. A console error, a failed request or a request to another host fails the test that it is in.</summary>
internal sealed class Visitor : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = new();
    private readonly ConcurrentDictionary<int, bool> expected = new();

    private Visitor(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Dialog += (_, dialog) => faults.Enqueue($"A script opened a dialog: {dialog.Message}");
        page.Request += (_, request) => Note(!new Uri(request.Url).IsLoopback, $"{request.Url} is on another host");
        page.Response += (_, response) =>
            Note(response.Status >= 400 && !expected.ContainsKey(response.Status), $"{response.Status} from {response.Url}");
        page.Console += (_, message) =>
            Note(message.Type == "error" && !expected.Keys.Any(status => message.Text.Contains($"status of {status}")), message.Text);

        // Leaving a page cancels whatever it was fetching.
        page.RequestFailed += (_, request) => Note(request.Failure != "net::ERR_ABORTED", $"{request.Failure} from {request.Url}");
    }

    public IPage Page { get; }

    public ILocator Main => Page.Locator("main");

    public ILocator Heading => Page.Locator("h1");

    /// <summary>What the last action left to say.</summary>
    public ILocator Notice => Page.GetByRole(AriaRole.Status);

    public ILocator Dialog => Page.Locator("dialog[open]");

    public static async Task<Visitor> OpenAsync(IBrowserContext context)
    {
        context.SetDefaultTimeout(60_000);
        return new Visitor(await context.NewPageAsync());
    }

    /// <summary>The test is about to be refused on purpose.</summary>
    public void Expecting(int status) => expected[status] = true;

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label).Filter(new() { Visible = true });

    public ILocator Table(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    /// <summary>The figure under a label.</summary>
    public ILocator Stat(string label) => Page.Locator($".stat:has(dt:text-is('{label}')) dd").First;

    public Task FollowAsync(string link) => Link(link).First.ClickAsync();

    // A page can be clicked a moment before its script has run.
    public Task OpenDialogAsync(string button) => Eventually.ReadAsync(
        async () =>
        {
            await Button(button).ClickAsync();
            return await Dialog.IsVisibleAsync();
        },
        open => open);

    public Task SubmitDialogAsync() => Dialog.Locator(".actions > button").First.ClickAsync();

    /// <summary>Opens an action's dialog, gives the reason, and confirms.</summary>
    public async Task ActAsync(string button, string reason)
    {
        await OpenDialogAsync(button);
        await Field("Reason").FillAsync(reason);
        await SubmitDialogAsync();
    }

    public async Task UploadAsync(string button, string name, byte[] bytes)
    {
        await OpenDialogAsync(button);
        await Dialog.Locator("[type=file]").SetInputFilesAsync(new FilePayload { Name = name, MimeType = "text/csv", Buffer = bytes });
        await SubmitDialogAsync();
    }

    public async ValueTask DisposeAsync()
    {
        var seen = faults.ToArray();
        await Page.Context.CloseAsync();
        Assert.True(seen is [], string.Join('\n', seen));
    }

    private void Note(bool isFault, string what)
    {
        if (isFault)
        {
            faults.Enqueue(what);
        }
    }
}
