namespace Holdfast.Sdk;

/// <summary>
/// An iteration's shared state. Every worker holds all of it and repeats its work, so keep that work small. Tiles may
/// read it, and only <see cref="Fold"/> may change it.
/// </summary>
public abstract class World
{
    /// <summary>A tile that holds the given entities, as they are before the first step.</summary>
    public abstract Tile CreateTile(EntitySet entities);

    /// <summary>Takes in what the tiles broadcast and tallied in this step.</summary>
    public virtual void Fold(WorldStep step)
    {
    }

    /// <summary>Fills the iteration's row of <c>iterations.csv</c>, after the last step.</summary>
    public virtual void Report(RowWriter outcome)
    {
    }

    /// <summary>
    /// Fills in the world features that the model declared, in their order. It is called at most once a round, between
    /// steps, and in some runs never, so it must change nothing.
    /// </summary>
    public virtual void Describe(Span<double> features)
    {
    }

    /// <summary>Saves all that <see cref="Fold"/> changes, or loads it into a world that was just created.</summary>
    public abstract void SaveOrLoad(StateArchive state);
}
