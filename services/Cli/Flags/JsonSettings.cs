using System.ComponentModel;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Flags;

internal class JsonSettings : CommandSettings
{
    [CommandOption("--json")]
    [Description("Print one JSON document and nothing else.")]
    public bool Json { get; init; }
}
