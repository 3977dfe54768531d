using Holdfast.Catalogue;
using Holdfast.Cli.Commands;
using Holdfast.Cli.Keys;

namespace Holdfast.Platform.Tests.Reference;

/// <summary>The pages of scenario keys, from the same descriptions that <c>holdfast models</c> prints.</summary>
internal static class KeyPage
{
    private const string Livestock = "livestock";

    public static IEnumerable<string> WriteGeneral() =>
    [
        "# Scenario keys",
        "",
        "Any scenario may have these keys. A dot means nesting, so `sync.mode` is written `sync: {mode: ...}`, and `N`",
        "stands for an item of a list. A required key is needed only if the key that holds it is there.",
        "",
        "The keys under `parameters` depend on the model. See [livestock](../livestock/parameters.md) and",
        "[the other built-in models](parameters.md), or run `holdfast models SCENARIO` for your own.",
        .. Table(SchemaKeys.OfEveryRun()),
    ];

    public static IEnumerable<string> WriteOtherModels() =>
    [
        "# Parameters of the built-in models",
        "",
        "These keys go under a scenario's `parameters`. [Built-in models](../modelling/built-in-models.md) describes",
        "the models. The livestock model has [its own page](../livestock/parameters.md).",
        .. from model in ModelCatalogue.Create()
           where model.Name != Livestock
           from line in (string[])["", $"## {model.Name}", .. Table(ModelsCommand.ListParameters(model))]
           select line,
    ];

    public static IEnumerable<string> WriteLivestock()
    {
        var keys = SchemaKeys.OfModel(Livestock)!;
        var sections = keys.GroupBy(key => key.Key.Split('.')[0]).ToList();
        return
        [
            "# Parameters of the livestock model",
            "",
            "These keys go under a scenario's `parameters`. [The model](model.md) has the equations that use them, and",
            "`holdfast models livestock` prints the same list.",
            "",
            "- Times are in days, distances in km, and angles in degrees.",
            "- A dot means nesting. `TYPE` and `ZONE` stand for names of your own, and `N` for an item of a list.",
            "- A required key is needed only if the key that holds it is there.",
            "- A [chart](scenarios.md#charts) is a curve given as points `[[x, y], ...]`.",
            "  [Distributions](scenarios.md#distributions) are written like `{gamma: {shape: 4, scale: 3}}`.",
            "",
            "## General",
            .. Table(sections.Where(section => section.Count() == 1).SelectMany(section => section)),
            .. sections.Where(section => section.Count() > 1).SelectMany(section => Section([.. section])),
        ];
    }

    private static string[] Section(List<KeyDescription> keys)
    {
        var inner = keys[1..];
        var isRepeated = inner[0].Key.Split('.')[1].All(char.IsAsciiLetterUpper);
        var prefix = string.Join('.', inner[0].Key.Split('.')[..(isRepeated ? 2 : 1)]);
        return
        [
            "",
            $"## {keys[0].Key}",
            "",
            $"{keys[0].Meaning}{(keys[0].Required ? " Required." : "")}",
            "",
            prefix.EndsWith(".N", StringComparison.Ordinal)
                ? "Each item of the list has these keys:"
                : $"These keys go under `{prefix}`:",
            .. Table(inner.Select(key => key with { Key = key.Key[(prefix.Length + 1)..] })),
        ];
    }

    private static string[] Table(IEnumerable<KeyDescription> keys) =>
    [
        "",
        "| Key | Meaning | Takes | Default |",
        "|---|---|---|---|",
        .. keys.Select(key =>
            $"| `{key.Key}` | {key.Meaning.Replace("*", "\\*")} | {key.Takes} | "
            + $"{(key.Required ? "required" : key.Default)} |"),
    ];
}
