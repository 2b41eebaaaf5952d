using Scoreline.Reporting.Charts;
using Scoreline.Statistics.Calibration;

namespace Scoreline.Reporting.Markup;

/// <summary>The pieces that reports are made of.</summary>
internal static class Blocks
{
    private const int MaxRows = 500;
    private const int MaxRowsKeptTogether = 16;
    private const int MaxNarrowColumns = 4;

    public static Html Heading(string text) => Html.Of($"<h3>{text}</h3>\n");

    public static Html Paragraph(string text) => Html.Of($"<p>{text}</p>\n");

    public static Html Note(string text) => Html.Of($"<p class=\"note\">{text}</p>\n");

    public static Html Code(string? text) => text is null ? Html.None : Html.Of($"<code>{text}</code>");

    public static Html Bullets(IEnumerable<string> items) =>
        items.Any() ? Html.Of($"<ul>{items.Select(item => Html.Of($"<li>{item}</li>"))}</ul>\n") : Html.None;

    /// <summary>A heading over its content, or nothing when there is no content.</summary>
    public static Html Part(string heading, params Html[] content) =>
        content.All(each => each.IsEmpty) ? Html.None : Html.Join([Heading(heading), .. content]);

    /// <summary>Nothing when there are no items. A column with no value is left out, and one headed with '>' is aligned right.</summary>
    public static Html Table<T>(IEnumerable<T> items, params (string Heading, Func<T, Html> Cell)[] columns)
    {
        var all = items.ToArray();
        var shown = columns.Select(column => (column.Heading, Cells: all.Take(MaxRows).Select(column.Cell).ToArray()))
            .Where(column => column.Cells.Any(cell => cell.ToString() is not ("" or Figures.Unknown)))
            .Select(column => column.Heading is ['>', .. var heading]
                ? (Heading: heading, column.Cells, Align: Html.Of($" class=\"n\""))
                : (column.Heading, column.Cells, Align: Html.None))
            .ToArray();
        if (shown is [])
        {
            return Html.None;
        }

        var head = shown.Select(column => Html.Of($"<th scope=\"col\"{column.Align}>{column.Heading}</th>"));
        var body =
            shown[0].Cells.Select((_, row) => Html.Of($"<tr>{shown.Select(c => Html.Of($"<td{c.Align}>{c.Cells[row]}</td>"))}</tr>\n"));
        var more = all.Length > MaxRows ? Note($"The first {MaxRows} of {Figures.Count(all.Length)} rows are shown.") : Html.None;

        // A few figures stay near their labels.
        var narrow = shown.Length <= MaxNarrowColumns && shown.Skip(1).All(column => !column.Align.IsEmpty);
        var kind = $"table{(all.Length > MaxRowsKeptTogether ? "" : " short")}{(narrow ? " narrow" : "")}";
        return Html.Of($"<div class=\"{kind}\"><table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>{more}\n");
    }

    /// <summary>A row for each measure that has a value, and a column for each subject.</summary>
    public static Html Measures<T>(IReadOnlyList<T> subjects, Func<T, string> name, params (string Label, Func<T, string> Value)[] measures)
    {
        var rows = measures.Select(measure => (string[])[measure.Label, .. subjects.Select(measure.Value)])
            .Where(row => row.Skip(1).Any(cell => cell != Figures.Unknown));
        string[] headings = ["Measure", .. subjects.Select(subject => $">{name(subject)}")];
        return Table(rows, headings.Select((heading, i) => Column<string[]>(heading, row => row[i])).ToArray());
    }

    public static (string, Func<T, Html>) Column<T>(string heading, Func<T, Html> cell) => (heading, cell);

    public static Html Strong(string text) => Html.Of($"<b>{text}</b>");

    public static Html Listing(string text) => Html.Of($"<pre>{text}</pre>\n");

    /// <summary>Content with a note on how to read it, or nothing when there is no content.</summary>
    public static Html Noted(this Html content, string note) => content.IsEmpty ? Html.None : Html.Join(content, Note(note));

    /// <summary>Labelled values. Those that are empty are left out.</summary>
    public static Html Facts(params IEnumerable<(string Label, Html Value)> facts)
    {
        var given =
            Html.Join(facts.Where(fact => !fact.Value.IsEmpty).Select(fact => Html.Of($"<dt>{fact.Label}</dt><dd>{fact.Value}</dd>")));
        return given.IsEmpty ? Html.None : Html.Of($"<dl>{given}</dl>\n");
    }

    public static Html Tiles(IEnumerable<(string Label, string Value, string Detail)> tiles)
    {
        var each = tiles.Select(t => Html.Of($"<div><span>{t.Label}</span><strong>{t.Value}</strong><small>{t.Detail}</small></div>"));
        return Html.Of($"<div class=\"tiles\">{each}</div>\n");
    }

    public static Html Figure(Chart chart, string? caption = null) =>
        Html.Of($"<figure><figcaption><b>{chart.Title}</b> {caption}</figcaption>{Picture(chart)}</figure>\n");

    public static Html Picture(Chart chart) => Html.Trusted(ChartSvg.Render(chart));

    public static Html SideBySide(params IEnumerable<Html> figures) => Html.Of($"<div class=\"pair\">{figures}</div>\n");

    public static Html Light(GradeTest? test) => test is null ? Html.None : Badge(test.Light, test.Light.ToString());

    /// <summary>The word says what the colour does, for readers of a grey print and those who cannot tell the colours apart.</summary>
    public static Html Badge(TrafficLight? light, string word) =>
        Html.Of($"<span class=\"badge {(light is { } known ? Contracts.ScorelineJson.Spell(known) : "grey")}\">{word}</span>");
}
