using System.Xml;

namespace Holdfast.Livestock.Input.Files;

/// <summary>Streams an XML file, one child of its root at a time. It never reads a DTD or expands an entity.</summary>
internal sealed class XmlFile
{
    private const int DeepestNesting = 32;

    private readonly string path;
    private readonly XmlReader reader;

    private XmlFile(string path, XmlReader reader)
    {
        this.path = path;
        this.reader = reader;
        reader.MoveToContent();
        Root = new Element(reader.LocalName, path, Line);
    }

    /// <summary>The root's name and line, without its children.</summary>
    public Element Root { get; }

    private int Line => ((IXmlLineInfo)reader).LineNumber;

    /// <summary>Hands the file to <paramref name="read"/>. Null, after an error, if it is not well formed.</summary>
    public static T? Read<T>(SourceFile file, Problems problems, Func<XmlFile, T?> read)
        where T : class
    {
        using var text = file.OpenText();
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
        // Reading on past the root finds anything that follows it, such as a second file joined to the first.
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return ReadElement();
            }
        }
    }

    /// <summary>XML allows nothing before the declaration, but a pasted file often starts with a blank line.</summary>
    private static int SkipBlankLines(StreamReader text)
    {
        var lines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            lines += text.Read() == '\n' ? 1 : 0;
        }

        return lines;
    }

    private Element ReadElement()
    {
        if (reader.Depth > DeepestNesting)
        {
            throw new XmlException($"Elements are nested more than {DeepestNesting} deep.", null, Line, 1);
        }

        var element = new Element(reader.LocalName, path, Line);
        var isEmpty = reader.IsEmptyElement;
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI.Length == 0)
            {
                element.AddAttribute(reader.LocalName, reader.Value.Trim());
            }
        }

        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                element.Add(ReadElement());
            }
            else
            {
                element.AddText(reader.Value);
            }
        }

        return element;
    }
}
