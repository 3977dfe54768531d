namespace Holdfast.Results.Parts;

/// <summary>Steps that rise by one from row to row.</summary>
internal readonly record struct StepRun(double First, int Count)
{
    public static void Extend(List<StepRun> runs, double step)
    {
        if (runs is [.., var last] && double.IsInteger(last.First) && step - last.First == last.Count)
        {
            runs[^1] = last with { Count = last.Count + 1 };
        }
        else
        {
            runs.Add(new StepRun(step, 1));
        }
    }
}

/// <summary>
/// Describes a row group: consecutive rows of one iteration, which can be decoded without any others.
/// </summary>
/// <param name="Steps">Each row's first cell, in a table of curves. Empty in any other.</param>
internal sealed record GroupEntry(int Iteration, int Rows, StepRun[] Steps)
{
    /// <summary>A summary holds one group of each of a thousand iterations, so a group must be small.</summary>
    public const int MostRows = 1024;

    public const int MostBytes = 1 << 20;

    public static GroupEntry Read(BinaryReader reader) => new(
        reader.Read7BitEncodedInt(),
        reader.Read7BitEncodedInt(),
        [.. reader.ReadList(() => new StepRun(reader.ReadDouble(), reader.Read7BitEncodedInt()))]);

    public void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(Iteration);
        writer.Write7BitEncodedInt(Rows);
        writer.WriteList(Steps, run =>
        {
            writer.Write(run.First);
            writer.Write7BitEncodedInt(run.Count);
        });
    }
}
