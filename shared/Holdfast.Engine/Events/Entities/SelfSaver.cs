namespace Holdfast.Engine.Events.Entities;

/// <summary>Calls an entity's own saving in place. A cast to the interface would load into a boxed copy.</summary>
internal abstract class SelfSaver<TEntity>
{
    public static SelfSaver<TEntity> Create() =>
        (SelfSaver<TEntity>)Activator.CreateInstance(typeof(ConstrainedSaver<>).MakeGenericType(typeof(TEntity)))!;

    public abstract void SaveOrLoad(ref TEntity state, StateArchive archive);
}

internal sealed class ConstrainedSaver<TEntity> : SelfSaver<TEntity>
    where TEntity : struct, ISavesItself
{
    public override void SaveOrLoad(ref TEntity state, StateArchive archive) => state.SaveOrLoad(archive);
}
