using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input;

/// <summary>Writes a population as CSV that reads back exactly.</summary>
internal static class PopulationWriter
{
    private const string Header =
        "id,production-type,size,latitude,longitude,status,days-in-status,days-left-in-status";

    /// <summary>Writes UTF-8, and leaves the stream open.</summary>
    public static void WriteCsv(Stream stream, Population population, IReadOnlyList<ProductionType> types)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        var typeCells = types.Select(type => TextCell(type.Name)).ToArray();
        writer.WriteLine(Header);
        foreach (var unit in population.Units)
        {
            writer.WriteLine(string.Join(
                ',',
                TextCell(unit.Id),
                typeCells[unit.Type],
                Numbers.Write(unit.Size),
                Numbers.Write(unit.Latitude),
                Numbers.Write(unit.Longitude),
                Population.StateLetters.Substring((int)unit.State, 1),
                DaysCell(unit.DaysIn),
                DaysCell(unit.DaysLeft)));
        }
    }

    private static string DaysCell(int days) => days > 0 ? Numbers.Write(days) : "";

    /// <summary>Quotes semicolons too, as a spreadsheet in many languages would start a new cell at one.</summary>
    private static string TextCell(string text)
    {
        var guarded = FormulaGuard.Add(text);
        return guarded.AsSpan().ContainsAny(',', ';', '"')
            ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : guarded;
    }
}
