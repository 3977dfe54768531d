using System.Text.Json.Nodes;

namespace Holdfast.Platform.Tests.Reference;

/// <summary>From the schema, which other tests hold to the readers.</summary>
internal static class KeyPage
{
    public static IEnumerable<string> Write()
    {
        var schema = JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Root, "docs", "scenario.schema.json")))!;
        return
        [
            "# Scenario keys",
            "",
            "From [the schema](../scenario.schema.json). [Running scenarios](../running.md#scenario-keys) has the",
            "defaults, and `holdfast models` each model's `parameters`.",
            "",
            "| Key | Takes | Meaning |",
            "|---|---|---|",
            .. Describe("", schema).DistinctBy(row => row.Split('|')[1]),
        ];
    }

    private static IEnumerable<string> Describe(string key, JsonNode node) => node switch
    {
        _ when node["anyOf"] is JsonArray forms => forms.SelectMany(form => Describe(key, form!)),
        _ when node["items"] is JsonObject item && item.ContainsKey("properties") => Describe($"{key}.N", item),
        _ when node["properties"] is JsonObject keys =>
            keys.SelectMany(entry => Describe($"{key}.{entry.Key}".TrimStart('.'), entry.Value!)),
        _ => [$"| `{key}` | {KindOf(node)}{BoundsOf(node)} | {node["description"]} |"],
    };

    private static string BoundsOf(JsonNode node) =>
        (node["minimum"] is { } least ? $" from {least}" : "") + (node["maximum"] is { } most ? $" to {most}" : "");

    private static string KindOf(JsonNode node) => (node["enum"], node["type"]) switch
    {
        (JsonArray words, _) => string.Join(", ", words.Select(word => $"`{word}`")),
        (_, JsonArray kinds) => string.Join(" or ", kinds),
        var (_, kind) => $"{kind ?? ((string?)node["$ref"])?.Split('/')[^1]}",
    };
}
