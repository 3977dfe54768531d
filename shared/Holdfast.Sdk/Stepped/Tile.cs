namespace Holdfast.Sdk;

/// <summary>
/// Some of an iteration's entities. It may be given any of them, or none, so what an entity does must not depend on
/// which others share its tile: entities affect each other only by messages and through the world. One that is
/// <see cref="IDisposable"/> is disposed when its worker has no more use for it.
/// </summary>
/// <param name="entities">The entities that it holds.</param>
public abstract class Tile(EntitySet entities)
{
    /// <summary>The entities that it holds.</summary>
    public EntitySet Entities { get; } = entities;

    /// <summary>
    /// The entities to save, in any order. A model in which most entities never change can list just the others.
    /// </summary>
    public virtual IEnumerable<int> EntitiesWithState => Entities;

    /// <summary>Moves the entities on by one step, in any order.</summary>
    public abstract void Step(TileStep step);

    /// <summary>
    /// Adds up the tile features that the model declared. It is called at most once a round, between steps, and in some
    /// runs never, so it must change nothing.
    /// </summary>
    public virtual void Describe(TileFeatures features)
    {
    }

    /// <summary>Saves one entity, or loads it into a tile that was just created. The world is loaded first.</summary>
    public abstract void SaveOrLoad(int entity, StateArchive state);
}
