using System.Text;

namespace Holdfast.Livestock.Input.Files;

/// <summary>An XML element that knows its line. Names are local, as namespaces vary between exports.</summary>
internal sealed class Element(string name, string file, int line)
{
    // Most elements are leaves, so the lists are made only when needed.
    private List<Element>? children;
    private List<(string Name, string Value)>? attributes;
    private StringBuilder? text;

    public string Name => name;

    public int Line => line;

    public Place Place => Place.Line(file, line);

    public string Text => text?.ToString().Trim() ?? "";

    public IReadOnlyList<Element> Children => children ?? (IReadOnlyList<Element>)[];

    public IReadOnlyList<(string Name, string Value)> Attributes => attributes ?? [];

    /// <summary>The first child of that name, or null.</summary>
    public Element? this[string childName] => children?.Find(child => child.Name == childName);

    /// <summary>An attribute's value, or null if it is missing or empty.</summary>
    public string? Attribute(string attributeName) =>
        attributes?.Find(attribute => attribute.Name == attributeName).Value is { Length: > 0 } value ? value : null;

    public IEnumerable<Element> All(string childName) => Children.Where(child => child.Name == childName);

    public IEnumerable<Element> Descendants() => Children.SelectMany(child => child.Descendants().Prepend(child));

    public void Add(Element child) => (children ??= []).Add(child);

    public void AddAttribute(string attributeName, string value) => (attributes ??= []).Add((attributeName, value));

    public void AddText(string more) => (text ??= new StringBuilder()).Append(more);
}
