using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>One iteration's value of a column, on the step before and on this one.</summary>
internal readonly record struct Change(double From, double To);

/// <summary>Follows one iteration through a table of curves, a step at a time.</summary>
internal sealed class IterationCursor(LineReader lines, bool[] isPerStep)
{
    /// <summary>Those of the columns after <c>Run</c> and the step.</summary>
    private readonly double[] values = [.. Enumerable.Repeat(double.NaN, isPerStep.Length)];

    public bool HasEnded { get; private set; }

    /// <param name="changes">By column.</param>
    public async ValueTask Advance(List<Change>[] changes)
    {
        if (await lines.Next() is { } line)
        {
            Read(line.Span, changes);
            return;
        }

        HasEnded = true;
        for (var column = 0; column < values.Length; column++)
        {
            if (isPerStep[column] && values[column] != 0)
            {
                changes[column].Add(new Change(values[column], 0));
            }
        }
    }

    private void Read(ReadOnlySpan<byte> line, List<Change>[] changes)
    {
        var cells = new LineCells(line);
        cells.Spelt();
        cells.Spelt();
        var held = values;
        for (var column = 0; column < held.Length; column++)
        {
            var value = cells.Number();
            if (BitConverter.DoubleToInt64Bits(value) != BitConverter.DoubleToInt64Bits(held[column]))
            {
                changes[column].Add(new Change(held[column], value));
                held[column] = value;
            }
        }
    }
}
