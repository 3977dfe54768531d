namespace Holdfast.Sdk;

/// <summary>
/// The state of a stepped model that belongs to no single entity. Tiles may read it, but only <see cref="Fold"/> may
/// change it. Workers have a copy each and repeat its work, unless <see cref="SteppedModel.SharesWorld"/> lets threads
/// share one. More workers never speed that work up, so keep it small.
/// </summary>
public abstract class World
{
    /// <summary>Creates a tile for the given entities, in their state before the first step.</summary>
    public abstract Tile CreateTile(EntitySet entities);

    /// <summary>Runs at the end of each step, to update the world from the step's broadcasts and tallies.</summary>
    public virtual void Fold(WorldStep step)
    {
    }

    /// <summary>Fills the iteration's row of <c>iterations.csv</c>, after the last step.</summary>
    public virtual void Report(RowWriter outcome)
    {
    }

    /// <summary>
    /// Reports the world features that the model declared, in that order. It is called only now and then, between
    /// steps, and in some runs never, so it must change nothing.
    /// </summary>
    public virtual void Describe(Span<double> features)
    {
    }

    /// <summary>Saves all that <see cref="Fold"/> changes, or loads it into a world that was just created.</summary>
    public abstract void SaveOrLoad(StateArchive state);
}
