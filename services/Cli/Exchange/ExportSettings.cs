using System.ComponentModel;
using Scoreline.Cli.Flags;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Contracts.Trainings;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Exchange;

/// <summary>The flags of <c>export</c> and <c>portfolio export</c>.</summary>
internal class ExportSettings : JsonSettings
{
    [CommandOption("--format <FORMAT>")]
    [Description("pmml, sql, csv or xlsx. The output file's extension by default.")]
    public string? Format { get; init; }

    [CommandOption("--out <FILE>")]
    [Description("Where to write it: standard output by default.")]
    public string? Out { get; init; }

    [CommandOption("--dialect <NAME>")]
    [Description("For SQL: sqlite (the default), postgres or sqlserver.")]
    public string? Dialect { get; init; }

    [CommandOption("--table <NAME>")]
    [Description("For SQL: the table or view to score, such as risk.loans. 'applications' by default.")]
    public string? Table { get; init; }

    [CommandOption("--keep <COLS>")]
    [Description("For SQL: the table's columns to return beside the results, separated by commas. All by default.")]
    public string? Keep { get; init; }

    [CommandOption("--exact-levels")]
    [Description("For PMML: match levels only as the card spells them, for an evaluator with no text functions.")]
    public bool ExactLevels { get; init; }

    public ExportRequest Request()
    {
        var request = new ExportRequest(ScorelineJson.Parse<ExportFormat>(Format ?? FormatOfOut(), "format"))
        {
            Dialect = Dialect is null ? null : ScorelineJson.Parse<SqlDialect>(Dialect, "dialect"),
            Table = Table,
            Keep = FlagValues.List(Keep),
            ExactLevels = ExactLevels,
        };
        return request.Format == ExportFormat.Xlsx && Out is null && !Console.IsOutputRedirected
            ? throw new InputException("A workbook cannot be shown in a terminal. Name a file with --out.")
            : request;
    }

    public void CheckOut(params string[] inputs)
    {
        if (Json && Out is null or "-")
        {
            throw new InputException("With --json, name the file to write with --out.");
        }

        OutputFile.Check(Out, inputs);
    }

    private string FormatOfOut() =>
        Path.GetExtension(Out) is ['.', .. var extension]
        && Enum.GetNames<ExportFormat>().Contains(extension, StringComparer.OrdinalIgnoreCase)
            ? extension
            : throw new InputException("Name the format with --format: pmml, sql, csv or xlsx.");
}
