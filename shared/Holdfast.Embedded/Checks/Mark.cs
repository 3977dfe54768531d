namespace Holdfast.Embedded.Checks;

/// <summary>What a mark is about. A step's marks come in this order, but for those of statistics.</summary>
public enum Subject : byte
{
    /// <summary>The model threw, or its process died. Nothing follows.</summary>
    Failure,
    Entity,
    World,
    Table,

    /// <summary>The step is over, and the iteration goes on.</summary>
    StepEnd,

    /// <summary>The step is over, and so is the iteration.</summary>
    IterationEnd,

    /// <summary>What a counter, a level or a histogram has been given. These come before the tables.</summary>
    Statistic,
}

/// <summary>One item of what a trial tells the check. Trials of a sound model send the same marks.</summary>
/// <param name="Index">The entity, the table or the statistic, if it is about one.</param>
public readonly record struct Mark(long Step, Subject Subject, int Index = Mark.NoIndex, UInt128 Hash = default)
{
    public const int NoIndex = -1;

    /// <summary>For a failure: what happened, as a sentence.</summary>
    public string Error { get; init; } = "";

    /// <summary>For a failure: the stack trace.</summary>
    public string Details { get; init; } = "";

    internal static Mark Read(BinaryReader reader)
    {
        var step = reader.ReadInt64();
        var subject = (Subject)reader.ReadByte();
        var index = reader.ReadInt32();
        return subject == Subject.Failure
            ? new Mark(step, subject, index) { Error = reader.ReadString(), Details = reader.ReadString() }
            : new Mark(step, subject, index, new UInt128(reader.ReadUInt64(), reader.ReadUInt64()));
    }

    internal void Write(BinaryWriter writer)
    {
        writer.Write(Step);
        writer.Write((byte)Subject);
        writer.Write(Index);
        if (Subject == Subject.Failure)
        {
            writer.Write(Error);
            writer.Write(Details);
        }
        else
        {
            writer.Write((ulong)(Hash >> 64));
            writer.Write((ulong)Hash);
        }
    }

    internal bool ComesBefore(Mark other) => (Subject, Index).CompareTo((other.Subject, other.Index)) < 0;
}
