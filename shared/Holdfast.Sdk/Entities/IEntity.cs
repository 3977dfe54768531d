namespace Holdfast.Sdk;

/// <summary>
/// An entity: a struct whose fields are its state. Holdfast saves fields that are numbers, enums, strings or structs of
/// those, and ordered collections of them. To receive events, implement <see cref="IHandler{TEvent}"/>.
/// </summary>
public interface IEntity
{
    /// <summary>Runs at time 0, before any event. Send the first events from here.</summary>
    void Start(Context context)
    {
    }

    /// <summary>Runs at the end of the iteration. It may write rows and statistics, and may not send.</summary>
    void Finish(Context context)
    {
    }
}

/// <summary>An entity that takes events of one type. Implement it once for each type.</summary>
/// <typeparam name="TEvent">A plain struct of at most 256 bytes.</typeparam>
public interface IHandler<TEvent> : IEntity
    where TEvent : unmanaged
{
    /// <summary>
    /// Handles an event. Holdfast may undo this and run it again, so it must change only this entity's fields, and act
    /// only through the context.
    /// </summary>
    void Handle(TEvent message, Context context);
}

/// <summary>An entity that receives all its simultaneous events together, in one <see cref="Bag"/>.</summary>
public interface IBagHandler : IEntity
{
    /// <summary>Acts on a bag, which is never empty.</summary>
    void Handle(Bag bag, Context context);
}

/// <summary>
/// An entity that saves its own state, because it has a field that Holdfast cannot save, such as a tree of objects.
/// </summary>
public interface ISavesItself
{
    /// <summary>Saves or loads the entity. Call <c>Keep</c> for every field that can change, even plain ones.</summary>
    void SaveOrLoad(StateArchive archive);
}
