using Holdfast.Rows;

namespace Holdfast.Sdk;

/// <summary>The world's access to the simulation at the end of a step.</summary>
public sealed class WorldStep
{
    private readonly RowWriter[] rows;
    private readonly bool[] isWanted;

    internal WorldStep(SteppedModel model, RowWriter[] rows, bool[] isWanted)
    {
        this.rows = rows;
        this.isWanted = isWanted;
        Broadcasts = new MessageBuffers(model.MessageTypes);
        Sums = new long[model.TallyCount];
    }

    /// <summary>The step's number, from 1.</summary>
    public int Number { get; internal set; }

    /// <summary>The total of each tally in this step, over all entities.</summary>
    public ReadOnlySpan<long> Tallies => Sums;

    internal MessageBuffers Broadcasts { get; }

    internal long[] Sums { get; }

    internal bool IsLast { get; set; }

    /// <summary>This step's broadcasts: by sender, then as sent.</summary>
    public ReadOnlySpan<Envelope<T>> Heard<T>()
        where T : unmanaged => Broadcasts.Read<T>();

    /// <summary>
    /// Whether rows of this table are kept. Every worker has a world, but only one's rows are kept, so use this only to
    /// skip writing a row.
    /// </summary>
    public bool Wants(Table table) => isWanted[table.Index];

    /// <summary>Starts a row, which follows the entities' rows of this step.</summary>
    public RowWriter Row(Table table) => rows[table.Index].Start(Number, RowHeader.World);

    /// <summary>Makes this step the iteration's last.</summary>
    public void Stop() => IsLast = true;
}
