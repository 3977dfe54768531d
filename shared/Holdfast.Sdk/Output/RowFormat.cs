using System.Runtime.InteropServices;

// This file is also compiled into Holdfast.Results, which reads rows but may not reference the Sdk.
namespace Holdfast.Rows;

/// <summary>Comes before each row's cells. Rows are merged in order of step, microstep and entity.</summary>
/// <param name="Step">For an entity model, the bits of the time, which rise as it does.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct RowHeader(long Step, int Microstep, int Entity, int Length) : IComparable<RowHeader>
{
    public const int Size = 20;

    /// <summary>Stands for the world, whose rows follow the entities' rows of the same step.</summary>
    public const int World = int.MaxValue;

    public int CompareTo(RowHeader other) => Step != other.Step
        ? Step.CompareTo(other.Step)
        : Microstep != other.Microstep ? Microstep.CompareTo(other.Microstep) : Entity.CompareTo(other.Entity);
}

/// <summary>The first byte of a cell. Most cells are small counts, and those are their own tag.</summary>
internal static class CellTag
{
    public const byte LargestSmallInteger = 239;
    public const byte Empty = 240;
    public const byte Integer32 = 241;
    public const byte Integer64 = 242;
    public const byte Real = 243;

    /// <summary>Followed by a 32-bit length and that many bytes of UTF-8.</summary>
    public const byte Text = 244;
}
