namespace Holdfast.Sdk;

/// <summary>
/// A struct that holds all of one entity's state. Numbers, enums, strings and structs of them are saved for you, and
/// so are lists, queues and arrays of plain structs. It takes events by implementing <see cref="IHandler{TEvent}"/>.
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
    /// Acts on an event. It may be run again or undone, so it must change nothing but its own entity and the context.
    /// </summary>
    void Handle(TEvent message, Context context);
}

/// <summary>An entity that takes all its events of one time and microstep together.</summary>
public interface IBagHandler : IEntity
{
    /// <summary>Acts on a bag, which is never empty.</summary>
    void Handle(Bag bag, Context context);
}

/// <summary>An entity with state that cannot be saved for it, such as a dictionary or a tree of objects.</summary>
public interface ISavesItself
{
    /// <summary>Lists every field that can change, and not only the unusual ones.</summary>
    void SaveOrLoad(StateArchive archive);
}
