using System.Text;
using System.Xml;

namespace Holdfast.Livestock.Input.Files;

/// <summary>Streams an XML file, one child of its root at a time. It never reads a DTD or expands an entity.</summary>
internal sealed class XmlFile
{
    private readonly string path;
    private readonly XmlReader reader;
    private int nodeCount;

    private XmlFile(string path, XmlReader reader)
    {
        this.path = path;
        this.reader = reader;
        reader.MoveToContent();
        Root = new Element(reader.LocalName, path, Line);
    }

    /// <summary>The root's name and line, without its children.</summary>
    public Element Root { get; }

    /// <summary>The name of the element that is being read.</summary>
    public string Name => reader.LocalName;

    public int Line => ((IXmlLineInfo)reader).LineNumber;

    public int Column => ((IXmlLineInfo)reader).LinePosition;

    /// <summary>Hands the file to <paramref name="read"/>. Null, after an error, if it is not well formed.</summary>
    public static T? Read<T>(SourceFile file, Problems problems, Func<XmlFile, T?> read)
        where T : class
    {
        using var text = new BoundedText(file);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            LineNumberOffset = SkipBlankLines(text),
        };

        // NAADSM writes this prefix without declaring it.
        var prefixes = new XmlNamespaceManager(new NameTable());
        prefixes.AddNamespace("xdf", "xdf");
        try
        {
            using var reader = XmlReader.Create(text, settings, new XmlParserContext(null, prefixes, null, default));
            return read(new XmlFile(file.Path, reader));
        }
        catch (XmlException error)
        {
            problems.Error(
                error.LineNumber > 0 ? Place.Line(file.Path, error.LineNumber) : file.Place,
                $"This cannot be read as XML: {error.Message.TrimEnd('.')}.",
                "Correct the file here, or export it again.");
            return null;
        }
    }

    public IEnumerable<Element> Children()
    {
        while (NextChild(ofDepth: 0))
        {
            yield return ReadElement();
        }
    }

    /// <summary>
    /// Moves to the next child of the open element at a depth, passing over what is left of the last one. The root
    /// has depth 0. False at the end of that element.
    /// </summary>
    public bool NextChild(int ofDepth)
    {
        if (ofDepth > 0 && reader.Depth == ofDepth && reader.IsEmptyElement)
        {
            return false;
        }

        // Reading on past the root finds anything that follows it, such as a second file joined to the first.
        while (Advance() && (ofDepth == 0 || reader.Depth > ofDepth))
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth == ofDepth + 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The trimmed text of the element that is being read, without that of its children.</summary>
    public string ReadText()
    {
        var depth = reader.Depth;
        var isEmpty = reader.IsEmptyElement;
        string? first = null;
        StringBuilder? joined = null;
        while (!isEmpty && Advance() && reader.Depth > depth)
        {
            if (reader.Depth > depth + 1 || !reader.HasValue)
            {
                continue;
            }

            if (first is null)
            {
                first = reader.Value;
            }
            else if ((joined ??= new StringBuilder(first)).Length <= Limits.LongestLine)
            {
                joined.Append(reader.Value);
            }
        }

        return (joined?.ToString() ?? first ?? "").Trim();
    }

    /// <summary>The element that is being read, with all that it holds.</summary>
    public Element ReadElement()
    {
        var element = new Element(reader.LocalName, path, Line);
        var isEmpty = reader.IsEmptyElement;
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI.Length == 0)
            {
                element.AddAttribute(reader.LocalName, reader.Value.Trim());
            }
        }

        CountNodes(1 + element.Attributes.Count);
        while (!isEmpty && Advance() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                element.Add(ReadElement());
            }
            else
            {
                CountNodes(1);
                element.AddText(reader.Value);
            }
        }

        return element;
    }

    /// <summary>XML allows nothing before the declaration, but a pasted file often starts with a blank line.</summary>
    private static int SkipBlankLines(BoundedText text)
    {
        var lines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            lines += text.Read() == '\n' ? 1 : 0;
        }

        return lines;
    }

    private bool Advance()
    {
        var hasMore = reader.Read();
        return reader.Depth > Limits.DeepestNesting && reader.NodeType == XmlNodeType.Element
            ? throw new XmlException($"Elements are nested more than {Limits.DeepestNesting} deep.", null, Line, Column)
            : hasMore;
    }

    private void CountNodes(int more)
    {
        nodeCount += more;
        if (nodeCount > Limits.MostXmlNodes)
        {
            throw new LimitException(
                Place.Line(path, Line),
                $"The file has more than the limit of {Limits.MostXmlNodes:N0} elements, attributes and values.",
                "Check that this is the right file, and export it again.");
        }
    }
}
