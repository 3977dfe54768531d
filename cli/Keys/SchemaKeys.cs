using System.Text.Json.Nodes;

namespace Holdfast.Cli.Keys;

/// <summary>Lists keys from the scenario schema, which tests hold to the code that reads them.</summary>
internal static class SchemaKeys
{
    private const string Definitions = "#/$defs/";

    private static readonly JsonNode Schema = ReadSchema();

    /// <summary>Kinds of value that have a name of their own. They are not taken apart into keys.</summary>
    private static readonly Dictionary<string, string> NamedKinds = new()
    {
        ["switch"] = "true or false",
        ["days"] = "a whole number of days",
        ["probability"] = "a probability",
        ["km"] = "a distance in km",
        ["cost"] = "an amount of money",
        ["types"] = "one type or a list",
        ["chart"] = "a number or a chart",
        ["distribution"] = "a number or a distribution",
    };

    /// <summary>The keys that any scenario may have.</summary>
    public static List<KeyDescription> OfEveryRun() => [.. Below("", Schema).DistinctBy(each => each.Key)];

    /// <summary>
    /// A model that reads most keys only inside lists and named maps does not ask for them when loaded with none.
    /// </summary>
    /// <returns>Null if the schema does not cover the model's parameters.</returns>
    public static List<KeyDescription>? OfModel(string name) =>
        Schema["$defs"]![name] is { } model ? [.. Below("", model)] : null;

    private static JsonNode ReadSchema()
    {
        using var text = typeof(SchemaKeys).Assembly.GetManifestResourceStream("scenario.schema.json")!;
        return JsonNode.Parse(text)!;
    }

    private static string? DefinitionOf(JsonNode node) => ((string?)node["$ref"])?[Definitions.Length..];

    private static IEnumerable<KeyDescription> Below(string prefix, JsonNode node)
    {
        if (DefinitionOf(node) is { } definition)
        {
            return NamedKinds.ContainsKey(definition) ? [] : Below(prefix, Schema["$defs"]![definition]!);
        }

        return node switch
        {
            _ when node["anyOf"] is JsonArray forms =>
                forms.SelectMany(form => Below(prefix, form!)).Select(each => each with { Required = false }),
            _ when node["items"] is { } item => Below($"{prefix}N.", item),
            _ when node["properties"] is JsonObject keys => keys.SelectMany(key => Entry(prefix, key.Key, node)),
            _ when node["additionalProperties"] is JsonObject named => Below($"{prefix}{named["title"]}.", named),
            _ => [],
        };
    }

    private static IEnumerable<KeyDescription> Entry(string prefix, string name, JsonNode parent)
    {
        var node = parent["properties"]![name]!;
        var own = new KeyDescription(prefix + name)
        {
            Default = node["default"] is JsonArray list ? $"[{string.Join(", ", list)}]" : $"{node["default"]}",
            Takes = KindOf(node),
            Meaning = $"{node["description"]}",
            Required = parent["required"]?.AsArray().Any(each => (string?)each == name) ?? false,
        };
        return Below($"{own.Key}.", node).Prepend(own);
    }

    private static string KindOf(JsonNode node)
    {
        if (DefinitionOf(node) is { } definition)
        {
            return NamedKinds.GetValueOrDefault(definition, "a map");
        }

        if (node["anyOf"] is JsonArray forms)
        {
            var words = string.Join(", ", forms[0]!["enum"]!.AsArray());
            return (string?)forms[1]!["type"] == "array" ? $"a list of: {words}" : $"a map, or one of: {words}";
        }

        if (node["enum"] is JsonArray choices)
        {
            return $"one of: {string.Join(", ", choices)}";
        }

        // Such as a duration, which may be text, as in 2m, or a number of seconds.
        if (node["type"] is JsonArray { Count: 2 })
        {
            return (string?)node["title"] ?? "a duration";
        }

        return $"{node["type"]}" switch
        {
            "integer" => $"a whole number{BoundsOf(node)}",
            "number" => $"a number{BoundsOf(node)}",
            "object" => "a map",
            "array" => "a list",
            _ => "text",
        };
    }

    private static string BoundsOf(JsonNode node) => (node["minimum"], node["maximum"]) switch
    {
        (null, null) => "",
        (null, var most) => $" of at most {most}",
        (var least, null) => $" of at least {least}",
        var (least, most) => $" from {least} to {most}",
    };
}
