using System.Globalization;
using Holdfast.Results.Merging;

namespace Holdfast.Results.Tables;

/// <summary>The rows of <c>failed-iterations.csv</c>: the iterations that a run went on past.</summary>
internal static class FailureTable
{
    public static byte[] Header { get; } = Csv.Header([new("Step"), new("Time"), new("Entity"), new("Cause")]);

    public static byte[] FormatRow(ModelFault fault)
    {
        var place = string.Create(
            CultureInfo.InvariantCulture,
            $"{fault.Iteration},{fault.Step},{fault.Time},{fault.Entity},");
        return [.. Encoding.UTF8.GetBytes(place), .. CsvOutput.Escape(fault.Cause), (byte)'\n'];
    }
}
