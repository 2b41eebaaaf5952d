using System.Text.Json.Serialization;
using Scoreline.Models.Forms;

namespace Scoreline.Models.Files;

/// <summary>A table of a family's results. Every family's have this shape, so the terminal and the report can show any of them.</summary>
/// <param name="Key">A name that programs can rely on, such as <c>rules</c>.</param>
/// <param name="Columns">The heading of the labels, then one for each value.</param>
public sealed record FamilyFinding(string Key, string Title, IReadOnlyList<string> Columns, IReadOnlyList<FindingRow> Rows)
{
    /// <summary>The labels are numbers, and each column is a curve over them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Curves { get; init; }
}

/// <param name="Values">Null where there is no figure.</param>
public sealed record FindingRow(
    string Label, [property: JsonConverter(typeof(OneLine<IReadOnlyList<double?>>))] IReadOnlyList<double?> Values);
