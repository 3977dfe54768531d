namespace Holdfast.Sdk;

/// <summary>
/// Holds and runs some of a stepped model's entities. It may be given any of them, or none, so an entity must not
/// depend on which others share its tile. Entities may affect each other only by messages and through the world. A tile
/// that is <see cref="IDisposable"/> is disposed when its worker has finished with it.
/// </summary>
/// <param name="entities">The entities that it holds.</param>
public abstract class Tile(EntitySet entities)
{
    /// <summary>The entities that it holds.</summary>
    public EntitySet Entities { get; } = entities;

    /// <summary>
    /// The entities that need saving, in any order. By default that is all of them. Override it to leave out those that
    /// are still in their initial state.
    /// </summary>
    public virtual IEnumerable<int> EntitiesWithState => Entities;

    /// <summary>Runs one step for all of this tile's entities, in any order.</summary>
    public abstract void Step(TileStep step);

    /// <summary>
    /// Reports the tile features that the model declared. It is called only now and then, between steps, and in some
    /// runs never, so it must change nothing.
    /// </summary>
    public virtual void Describe(TileFeatures features)
    {
    }

    /// <summary>Saves one entity, or loads it into a tile that was just created. The world is loaded first.</summary>
    public abstract void SaveOrLoad(int entity, StateArchive state);
}
