using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Holdfast.Platform.Tests.Reference;

/// <summary>From the Sdk's XML docs.</summary>
internal static partial class SdkPage
{
    private const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static
        | BindingFlags.Public | BindingFlags.NonPublic;

    public static IEnumerable<string> Write()
    {
        var sdk = typeof(Model).Assembly;
        var summaries = XDocument.Load(Path.ChangeExtension(sdk.Location, "xml")).Descendants("member")
            .Where(member => member.Element("summary") is not null)
            .ToLookup(member => ((string)member.Attribute("name")!)[2..].Split('(')[0].Split("``")[0], Spell);
        return
        [
            "# The Sdk",
            "",
            "Everything is in the namespace `Holdfast.Sdk`. [Writing a model](../models.md) is the tutorial, and",
            "[`PublicAPI.Unshipped.txt`](../../shared/Holdfast.Sdk/PublicAPI.Unshipped.txt) has every signature.",
            .. sdk.GetExportedTypes().OrderBy(type => type.Name, StringComparer.Ordinal)
                .SelectMany(type => Describe(type, summaries)),
        ];
    }

    private static IEnumerable<string> Describe(Type type, ILookup<string, string> summaries)
    {
        var rows = type.GetMembers(Own).Where(IsVisible).Select(member => member.Name).Distinct()
            .Order(StringComparer.Ordinal)
            .Select(name => (Name: name, Summaries: summaries[$"{type.FullName}.{name}"].Distinct().ToList()))
            .Where(member => member.Summaries.Count > 0)
            .Select(member => $"| `{member.Name}` | {string.Join(' ', member.Summaries).Replace("|", "\\|")} |")
            .ToList();
        string[] table = rows.Count == 0 ? [] : ["", "| Member | Meaning |", "|---|---|", .. rows];
        return ["", $"## {type.Name.Replace("`1", "&lt;T&gt;")}", "", .. summaries[type.FullName!].Take(1), .. table];
    }

    private static bool IsVisible(MemberInfo? member) => member switch
    {
        MethodInfo method => method.IsPublic || method.IsFamily,
        PropertyInfo property => IsVisible(property.GetMethod),
        FieldInfo field => field.IsPublic,
        _ => false,
    };

    private static string Spell(XElement member) =>
        Spaces().Replace(string.Concat(member.Element("summary")!.Nodes().Select(Spell)), " ").Trim();

    private static string Spell(XNode node) => node switch
    {
        XElement { FirstAttribute.Value: var target } => $"`{target.Split('(', '`')[0].Split('.')[^1]}`",
        XElement code => $"`{code.Value}`",
        _ => ((XText)node).Value,
    };

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
