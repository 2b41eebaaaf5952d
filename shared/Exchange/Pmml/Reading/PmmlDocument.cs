using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Scoreline.Contracts;

namespace Scoreline.Exchange.Pmml.Reading;

/// <summary>Opens a PMML file, and reads its parts so that every complaint names the element and its line.</summary>
internal static class PmmlDocument
{
    private const int MaxDepth = 200;
    private const int MaxElements = 200_000;

    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    // Older tools declare windows-1252.
    static PmmlDocument() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string[] DataTypes { get; } = ["double", "float", "integer", "string", "boolean"];

    public static XElement Load(byte[] content)
    {
        try
        {
            using (var scout = XmlReader.Create(new MemoryStream(content), Settings))
            {
                for (var elements = 0; scout.Read();)
                {
                    if (scout.NodeType == XmlNodeType.Element && (scout.Depth > MaxDepth || ++elements > MaxElements))
                    {
                        throw new InputException($"A PMML file may have {MaxElements} elements, nested {MaxDepth} deep.");
                    }
                }
            }

            using var reader = XmlReader.Create(new MemoryStream(content), Settings);
            return Checked(XDocument.Load(reader, LoadOptions.SetLineInfo | LoadOptions.PreserveWhitespace).Root!);
        }
        catch (XmlException error)
        {
            throw new InputException(
                error.Message.Contains("DTD", StringComparison.Ordinal)
                    ? "The file has a DTD (<!DOCTYPE>). DTDs and external entities are refused; PMML needs neither."
                    : $"This is not a PMML file, because it is not well-formed XML. {error.Message}",
                error);
        }
    }

    public static double? ParseNumber(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    extension(XElement element)
    {
        public string Tag => element.Name.LocalName;

        /// <summary>The child elements but extensions, which by the standard may be ignored.</summary>
        public XElement[] Children => [.. element.Elements().Where(child => child.Tag != "Extension")];

        public XElement[] All(string tag) => [.. element.Elements().Where(child => child.Tag == tag)];

        public XElement? One(string tag) => element.All(tag) is var found && found.Length > 1
            ? throw found[1].Fault("is given twice")
            : found.FirstOrDefault();

        public XElement Required(string tag) => element.One(tag) ?? throw element.Fault($"has no {tag}");

        /// <summary>Refuses any other child, since it might change a score.</summary>
        public XElement Allowing(params string[] tags) =>
            element.Children.FirstOrDefault(child => !tags.Contains(child.Tag)) is { } other ? throw other.Unsupported() : element;

        /// <summary>The children of an element that holds nothing but a list of them.</summary>
        public XElement[] Some(string tag, int most) => element.Allowing(tag).Children is [_, ..] all && all.Length <= most
            ? all
            : throw element.Fault($"must have from 1 to {most} {tag} elements");

        public string? Text(string attribute) => element.Attribute(attribute)?.Value;

        public string RequiredText(string attribute) => element.Text(attribute) ?? throw element.Fault($"has no attribute '{attribute}'");

        public double? Number(string attribute) => element.Text(attribute) is { } text
            ? ParseNumber(text) ?? throw element.Fault($"has {attribute}=\"{text}\", which is not a number")
            : null;

        public bool Flag(string attribute, bool byDefault) =>
            element.Choice(attribute, byDefault ? "true" : "false", "true", "false", "1", "0") is "true" or "1";

        public string RequiredChoice(string attribute, params string[] allowed)
        {
            element.RequiredText(attribute);
            return element.Choice(attribute, allowed);
        }

        /// <param name="allowed">The default first.</param>
        public string Choice(string attribute, params string[] allowed) =>
            (element.Text(attribute)?.Trim() ?? allowed[0]) is var value && allowed.Contains(value)
                ? value
                : throw element.Unsupported($"{attribute}=\"{value}\"");

        public InputException Fault(string problem) => new($"{element.Place()} {problem}.");

        public InputException Unsupported(string? what = null) =>
            element.Fault(what is null ? "is not supported" : $"has {what}, which is not supported");

        private string Place() =>
            $"The PMML element {element.Tag}{(element.Text("name") is { } name ? $" '{name}'" : "")} "
            + $"at line {((IXmlLineInfo)element).LineNumber}";
    }

    private static XElement Checked(XElement root) =>
        root.Tag != "PMML" ? throw new InputException($"This is not a PMML file: its root element is '{root.Tag}'.")
        : root.RequiredText("version").Trim().Split('.') is ["4", "1" or "2" or "3" or "4", ..] ? root
        : throw new InputException($"PMML version {root.Text("version")} is not supported. Scorecards are read from versions 4.1 to 4.4.");
}
