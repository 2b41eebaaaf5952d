using Scoreline.Cli.Flags;
using Scoreline.Cli.Terminal;
using Scoreline.Client;
using Scoreline.Contracts;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Remote;

/// <summary>Declares a command that calls the API and prints its answer.</summary>
internal static class RemoteCall
{
    /// <param name="usage">An example, from the branch's name on, with underscores for spaces inside an argument.</param>
    /// <param name="view">Prints the answer for a person. Without it, or with --json, the answer is printed as JSON.</param>
    /// <param name="exitCode">For an answer that reports a failure.</param>
    public static void Call<TSettings, TResult>(
        this IConfigurator<CommandSettings> branch,
        string usage,
        string description,
        Func<TSettings, CancellationToken, Task<TResult>> call,
        Action<TResult>? view = null,
        Func<TResult, int>? exitCode = null)
        where TSettings : JsonSettings => branch.Do<TSettings>(usage, description, async (settings, cancellation) =>
    {
        var result = await call(settings, cancellation);
        (settings.Json || view is null ? Output.Json : view)(result);
        return exitCode?.Invoke(result) ?? 0;
    });

    /// <summary>For a call that has no answer.</summary>
    public static void Act<TSettings>(
        this IConfigurator<CommandSettings> branch, string usage, string description, Func<TSettings, CancellationToken, Task> call)
        where TSettings : JsonSettings => branch.Call<TSettings, object>(
        usage,
        description,
        async (settings, cancellation) =>
        {
            await call(settings, cancellation);
            return new { };
        },
        _ => Output.Note("Done."));

    public static void Download(
        this IConfigurator<CommandSettings> branch,
        string usage,
        string description,
        Func<PortfolioClient, string, CancellationToken, Task<byte[]>> call) =>
        branch.Do<DownloadSettings>(usage, description, async (settings, cancellation) =>
        {
            OutputFile.Write(settings.Out ?? "-", await call(settings.Api(), settings.Id, cancellation));
            return 0;
        });

    public static Action<Page<T>> Table<T>(string[] headings, Func<T, string[]> row) => page =>
    {
        Output.Table(headings, page.Items.Select(row));
        if (page.Next is not null)
        {
            Output.Note($"There are more: add --cursor {page.Next}");
        }
    };

    public static string Required(string? reason) => reason ?? throw new InputException("Say why with --reason.");

    private static void Do<TSettings>(
        this IConfigurator<CommandSettings> branch, string usage, string description, Func<TSettings, CancellationToken, Task<int>> run)
        where TSettings : JsonSettings
    {
        var words = Array.ConvertAll(usage.Split(' '), word => word.Replace('_', ' '));
        branch.AddAsyncDelegate<TSettings>(words[1], async (_, settings, cancellation) =>
        {
            try
            {
                return await run(settings, cancellation);
            }
            catch (ScorelineException error) when ((int?)error.Status is >= 400 and < 500)
            {
                throw new InputException(error.Message, error);
            }
        }).WithDescription(description).WithExample(words);
    }
}
