using System.Text;

namespace Holdfast.External;

/// <summary>What a program says of its model.</summary>
internal sealed class Description
{
    private const int MostEntities = 100_000_000;
    private const int MostNames = 1000;

    private readonly List<string> said = [];

    public string Name { get; private set; } = "external";

    public int Entities { get; private set; }

    public int Steps { get; private set; }

    public List<string> Tallies { get; } = [];

    public List<(string Name, List<Column> Columns)> Tables { get; } = [];

    public List<string> Changeable { get; } = [];

    /// <summary>What the program says of its parameters, for <c>holdfast models</c>.</summary>
    public List<(string Key, string Default, string Meaning)> Parameters { get; } = [];

    /// <param name="parameters">Lines, each a key and a value.</param>
    public static Description AskOf(Child child, IReadOnlyList<string> parameters)
    {
        var request = new StringBuilder().AddLine(Words.Describe, Words.Version);
        foreach (var parameter in parameters)
        {
            request.AddLine(Words.Parameter, parameter);
        }

        return Read(take => child.Ask(request, take));
    }

    /// <param name="giveLines">Hands each line of the answer to its argument.</param>
    public static Description Read(Action<Action<Line>> giveLines)
    {
        var description = new Description();
        giveLines(description.Take);
        return description is { Entities: > 0, Steps: > 0 }
            ? description
            : throw new InvalidDataException($"The program must answer with '{Words.Entities}' and '{Words.Steps}'.");
    }

    public bool IsSameAs(Description other) => said.SequenceEqual(other.said);

    private static string NameIn(Line line, string name) =>
        name.Length is > 0 and <= 100 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_')
            ? name
            : throw line.Rubbish("a name is up to 100 letters, digits, '-' and '_'");

    private static Column ReadColumn(Line line, string word) => word.Split(':') switch
    {
        [var name, "integer"] => new Column(NameIn(line, name), ColumnType.Integer),
        [var name, "real"] => new Column(NameIn(line, name), ColumnType.Real),
        [var name, "text"] => new Column(NameIn(line, name), ColumnType.Text),
        _ => throw line.Rubbish("a column is NAME:integer, NAME:real or NAME:text"),
    };

    private void Take(Line line)
    {
        if (said.Count == MostNames || (said.Count == 0) != (line.Kind == Words.Protocol))
        {
            throw line.Rubbish($"a description is '{Words.Protocol} {Words.Version}' and under {MostNames} more lines");
        }

        said.Add($"{line.Kind} {line.Rest()}");
        switch (line.Kind)
        {
            case Words.Protocol:
                _ = line.Integer() == Words.Version ? 0 : throw line.Rubbish($"this is version {Words.Version}");
                break;
            case Words.Name:
                Name = NameIn(line, line.Rest());
                break;
            case Words.Entities:
                Entities = (int)line.Integer(1, MostEntities);
                break;
            case Words.Steps:
                Steps = (int)line.Integer(1, int.MaxValue);
                break;
            case Words.Tally:
                var tally = NameIn(line, line.Rest());
                Tallies.Add(Tallies.Contains(tally) ? throw line.Rubbish("it has said that already") : tally);
                break;
            case Words.Table:
                Tables.Add((line.Word(), [.. line.Rest().Split(' ').Select(word => ReadColumn(line, word))]));
                break;
            case Words.Parameter:
                Parameters.Add((line.Word(), line.Word(), line.Rest()));
                break;
            case Words.Changeable:
                Changeable.Add(line.Rest());
                break;
            default:
                throw line.Unexpected(Words.Describe);
        }
    }
}
