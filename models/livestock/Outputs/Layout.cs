using System.Text;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Outputs;

/// <summary>Gives each output variable a cell of the ledger, and each that is shown a column.</summary>
internal sealed class Layout(IReadOnlyList<ProductionType> types)
{
    private readonly List<double> starts = [];
    private readonly HashSet<string> names = [];

    /// <summary>The empty suffix of a total, and then one for each production type.</summary>
    public string[] TypeSuffixes { get; } = ["", .. types.Select(type => Joined(type.Name))];

    public int NextCell => starts.Count;

    public List<(int Cell, Column Column)> Shown { get; } = [];

    /// <summary>The cells that count one day, and go back to zero on the next.</summary>
    public List<Range> Daily { get; } = [];

    /// <summary>Names that two variables came to share, such as with production types called Air and Dir.</summary>
    public List<string> Clashes { get; } = [];

    /// <summary>A name as it appears in a column: "High risk" gives HighRisk.</summary>
    public static string Joined(string name)
    {
        var joined = new StringBuilder();
        foreach (var word in name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            var initial = char.IsAsciiLetterLower(word[0]) ? char.ToUpperInvariant(word[0]) : word[0];
            joined.Append(initial).Append(word, 1, word.Length - 1);
        }

        return joined.ToString();
    }

    /// <param name="name">Null for a cell that is kept but not shown.</param>
    /// <param name="suffix">An index into <see cref="TypeSuffixes"/>.</param>
    public int Count(string? name, int suffix = 0) => Add(name, ColumnType.Integer, 0, suffix);

    public int Measure(string name) => Add(name, ColumnType.Real, 0);

    /// <summary>A cell that is empty until something happens.</summary>
    public int Blank(string name, ColumnType type = ColumnType.Integer, int suffix = 0) =>
        Add(name, type, double.NaN, suffix);

    /// <summary>A total, and then a count for each production type.</summary>
    public TypeCells CountByType(string name)
    {
        var cells = new TypeCells(NextCell);
        for (var suffix = 0; suffix < TypeSuffixes.Length; suffix++)
        {
            Count(name, suffix);
        }

        return cells;
    }

    public double[] NewLedger() => [.. starts];

    private int Add(string? stem, ColumnType type, double start, int suffix = 0)
    {
        if (stem is not null)
        {
            var name = stem + TypeSuffixes[suffix];
            var unique = name;
            for (var number = 2; !names.Add(unique); number++)
            {
                unique = $"{name}_{number}";
                Clashes.Add(name);
            }

            var column = new Column(unique, type)
            {
                Explanation = Glossary.Explain(stem, suffix == 0 ? null : types[suffix - 1].Name),
                IsPerStep = Daily.Count > 0 && NextCell < Daily[^1].End.Value,
            };
            Shown.Add((NextCell, column));
        }

        starts.Add(start);
        return starts.Count - 1;
    }
}

/// <summary>A total followed by its parts, one for each production type.</summary>
internal readonly record struct TypeCells(int Total)
{
    public int Of(int type) => Total + 1 + type;

    public void Add(double[] ledger, int type, double amount)
    {
        ledger[Total] += amount;
        ledger[Of(type)] += amount;
    }
}
