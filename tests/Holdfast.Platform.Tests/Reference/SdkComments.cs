using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace Holdfast.Platform.Tests.Reference;

/// <summary>Turns an assembly's XML docs into Markdown.</summary>
internal sealed partial class SdkComments(Assembly assembly)
{
    private readonly Dictionary<string, XElement> comments = XDocument
        .Load(Path.ChangeExtension(assembly.Location, "xml"))
        .Descendants("member")
        .ToDictionary(member => (string)member.Attribute("name")!);

    /// <returns>No lines for a member that the compiler made, or that adds nothing to the one it overrides.</returns>
    public List<string> Describe(ISymbol symbol)
    {
        if (!comments.TryGetValue(symbol.GetDocumentationCommentId()!, out var comment))
        {
            return [];
        }

        var inherited = (string?)comment.Element("inheritdoc")?.Attribute("cref") is { } source
            ? comments[source].Elements()
            : [];
        var parts = comment.Elements().Concat(inherited).ToLookup(part => part.Name.LocalName);
        if (parts["summary"].FirstOrDefault() is not { } summary)
        {
            return [];
        }

        // A primary constructor shares its type's comment, and each should show only its own half.
        var parameters = (symbol as IMethodSymbol)?.Parameters.Select(parameter => parameter.Name).ToList() ?? [];
        var ofType = symbol.ContainingType?.GetDocumentationCommentId() is { } id ? comments[id] : null;
        var isRepeated = ofType?.Element("summary")?.Value == summary.Value;
        List<string> details =
        [
            .. from part in parts["typeparam"].Concat(parts["param"])
               let name = (string)part.Attribute("name")!
               where part.Name == "param" ? parameters.Contains(name) : !isRepeated
               select $"- `{name}`: {Spell(part)}",
            .. parts["returns"].Select(part => $"- Returns: {Spell(part)}"),
            .. parts["exception"].Select(part => $"- Throws `{NameIn(part)}`: {Spell(part)}"),
        ];
        var text = isRepeated ? "Creates one." : Spell(summary);
        return details.Count == 0 ? [text] : [text, "", .. details];
    }

    private static string NameIn(XElement reference) =>
        reference.FirstAttribute!.Value.Split('(', '`')[0].Split('.')[^1];

    private static string Spell(XElement part) =>
        Spaces().Replace(string.Concat(part.Nodes().Select(SpellInline)), " ").Trim();

    private static string SpellInline(XNode node) => node switch
    {
        XElement { HasAttributes: true } reference => $"`{NameIn(reference)}`",
        XElement code => $"`{code.Value}`",
        _ => ((XText)node).Value,
    };

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
