using System.Buffers;
using System.Globalization;
using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input;

/// <summary>Writes a population as CSV that reads back exactly.</summary>
internal static class PopulationWriter
{
    private const string Header =
        "id,production-type,size,latitude,longitude,status,days-in-status,days-left-in-status";

    private static readonly SearchValues<char> Special = SearchValues.Create(",;\"\r\n");

    /// <summary>Writes UTF-8, and leaves the stream open.</summary>
    public static void WriteCsv(Stream stream, Population population, IReadOnlyList<ProductionType> types)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        var typeCells = types.Select(type => TextCell(type.Name)).ToArray();
        writer.WriteLine(string.Join(',', population.Attributes.Select(each => TextCell(each.Name)).Prepend(Header)));
        foreach (var (index, unit) in population.Units.Index())
        {
            writer.Write(TextCell(unit.Id));
            writer.Write(',');
            writer.Write(typeCells[unit.Type]);
            WriteCell(writer, unit.Size);
            WriteCell(writer, unit.Latitude);
            WriteCell(writer, unit.Longitude);
            writer.Write(',');
            writer.Write(Population.StateLetters[(int)unit.State]);
            WriteDays(writer, unit.DaysIn);
            WriteDays(writer, unit.DaysLeft);
            foreach (var attribute in population.Attributes)
            {
                writer.Write(',');
                var text = attribute.Values[index];
                writer.Write(Numbers.Parse(text) is null ? TextCell(text) : text);
            }

            writer.WriteLine();
        }
    }

    private static void WriteDays(StreamWriter writer, int days)
    {
        if (days > 0)
        {
            WriteCell(writer, days);
        }
        else
        {
            writer.Write(',');
        }
    }

    private static void WriteCell<T>(StreamWriter writer, T number)
        where T : ISpanFormattable
    {
        Span<char> cell = stackalloc char[32];
        cell[0] = ',';
        number.TryFormat(cell[1..], out var length, format: default, CultureInfo.InvariantCulture);
        writer.Write(cell[..(length + 1)]);
    }

    /// <summary>Quotes semicolons too, as a spreadsheet in many languages would start a new cell at one.</summary>
    private static string TextCell(string text)
    {
        var guarded = FormulaGuard.Add(text);
        return guarded.AsSpan().ContainsAny(Special)
            ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : guarded;
    }
}
