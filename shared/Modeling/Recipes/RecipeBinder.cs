using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Scoreline.Contracts;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Scoreline.Modeling.Recipes;

/// <summary>
/// Turns YAML into the JSON of a type, checking it on the way. The type decides what a scalar means, so <c>bad: 1</c> is text and
/// <c>no</c> is never false by accident.
/// </summary>
internal sealed class RecipeBinder(bool citeLines)
{
    // Aliases can make a small file expand without end.
    private const int MaxValues = 2_000_000;

    private int values;
    private int depth;

    public JsonNode Bind(YamlNode node, Type type, string path, IEnumerable<ValidationAttribute>? rules = null)
    {
        if (++values > MaxValues || ++depth > RecipeReader.MaxDepth)
        {
            throw Fault(node, "", "is too large or too deeply nested");
        }

        var info = RecipeReader.Contract.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        var json = info.Kind switch
        {
            JsonTypeInfoKind.Object => Section(node, info, path),
            JsonTypeInfoKind.Dictionary => Map(node, info.ElementType!, path),
            JsonTypeInfoKind.Enumerable => List(node, info.ElementType!, path),
            _ => Value(node, info.Type, path),
        };
        if (RecipeRules.Broken(Deserialize(json, info, node, path), rules ?? []) is { } problem)
        {
            throw Fault(node, path, problem);
        }

        depth--;
        return json;
    }

    private static bool IsNull(YamlNode node) =>
        node is YamlScalarNode { Style: ScalarStyle.Plain, Value: null or "" or "~" or "null" or "Null" or "NULL" };

    private static string Under(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    private JsonObject Section(YamlNode node, JsonTypeInfo info, string path)
    {
        var json = new JsonObject();
        var settable = info.Properties.Where(RecipeRules.IsSetting).ToArray();
        foreach (var (name, key, value) in Entries(node, path).Where(entry => path.Length > 0 || entry.Name != "$schema"))
        {
            var property = settable.FirstOrDefault(property => NameComparer.Instance.Equals(property.Name, name));
            if (property is null && !info.Properties.Any(computed => computed.Name == name && computed.Get is not null))
            {
                var nearest = Suggestions.Nearest(name, settable.Select(property => property.Name));
                throw Fault(key, path, $"has no key '{name}'. The nearest valid key is '{nearest}'");
            }

            if (property is not null && !IsNull(value))
            {
                json[property.Name] =
                    Bind(value, property.PropertyType, Under(path, property.Name), RecipeRules.On<ValidationAttribute>(property));
            }
        }

        var absent = settable.FirstOrDefault(property => RecipeRules.IsRequired(property) && !json.ContainsKey(property.Name));
        return absent is null ? json : throw Fault(node, path, $"needs the key '{absent.Name}'");
    }

    private JsonObject Map(YamlNode node, Type element, string path) =>
        new(Entries(node, path)
            .Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)Bind(entry.Value, element, Under(path, entry.Name)))));

    // One value stands for a list of one.
    private JsonArray List(YamlNode node, Type element, string path) =>
        [.. ((node as YamlSequenceNode)?.Children ?? [node]).Select((item, i) => Bind(item, element, $"{path}[{i}]"))];

    private IEnumerable<(string Name, YamlNode Key, YamlNode Value)> Entries(YamlNode node, string path)
    {
        var seen = new HashSet<string>(NameComparer.Instance);
        var map = node as YamlMappingNode ?? throw Fault(node, path, "must hold keys with values, as in 'key: value'");
        foreach (var (key, value) in map.Children)
        {
            var name = (key as YamlScalarNode)?.Value ?? throw Fault(key, path, "has a key that is not text");
            yield return seen.Add(name) ? (name, key, value) : throw Fault(key, path, $"has the key '{name}' twice");
        }
    }

    private JsonNode Value(YamlNode node, Type type, string path)
    {
        if (IsNull(node))
        {
            throw Fault(node, path, "has no value. If the word is meant as text, put it in quotes");
        }

        if (Type.GetTypeCode(type) == TypeCode.Object)
        {
            return Untyped(node, type, path);
        }

        var text = (node as YamlScalarNode)?.Value ?? throw Fault(node, path, "must be a single value");
        if (type.IsEnum)
        {
            string[] names = [.. Enum.GetValues(type).Cast<object>()
                .Select(value => JsonSerializer.SerializeToNode(value, RecipeReader.Contract)!.ToString())];
            return names.FirstOrDefault(name => NameComparer.Instance.Equals(name, text))
                ?? throw Wrong($"one of {string.Join(", ", names)}");
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.String or TypeCode.Char or TypeCode.DateTime => (JsonNode)text,
            TypeCode.Boolean => bool.TryParse(text, out var flag) ? flag : throw Wrong("true or false"),
            TypeCode.Double or TypeCode.Single or TypeCode.Decimal => Number(text) ?? throw Wrong("a number"),
            _ => Number(text) is { } number && double.IsInteger(number) && Math.Abs(number) < 1e15
                ? (long)number
                : throw Wrong("a whole number"),
        };

        InputException Wrong(string expected) => Fault(node, path, $"must be {expected}, not '{text[..Math.Min(text.Length, 60)]}'");
    }

    // For a type with its own JSON form, which only its converter can judge.
    private JsonNode Untyped(YamlNode node, Type type, string path) => node switch
    {
        YamlScalarNode { Value: { } text } scalar => scalar.Style != ScalarStyle.Plain || type == typeof(DateOnly) ? (JsonNode)text
            : Number(text) is { } number ? number
            : bool.TryParse(text, out var flag) ? flag
            : text,
        YamlSequenceNode => List(node, typeof(JsonElement), path),
        _ => Map(node, typeof(JsonElement), path),
    };

    private object? Deserialize(JsonNode json, JsonTypeInfo info, YamlNode node, string path)
    {
        try
        {
            return json.Deserialize(info);
        }
        catch (Exception error) when (error is JsonException or InputException)
        {
            throw Fault(node, path, info.Type == typeof(DateOnly) ? "must be a date such as 2026-03-01"
                : info.Type.IsPrimitive ? "is out of range"
                : $"is not valid: {error.Message.Split(" Path: ")[0].TrimEnd('.')}");
        }
    }

    private InputException Fault(YamlNode node, string path, string problem)
    {
        var subject = path.Length == 0 ? "the recipe" : $"'{path}'";
        return new((citeLines ? $"Recipe line {node.Start.Line}: {subject} {problem}." : $"The setting {subject} {problem}.")
            .ReplaceLineEndings(" "));
    }
}
