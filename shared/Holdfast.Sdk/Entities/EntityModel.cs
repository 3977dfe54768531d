using Holdfast.Sdk.Processes;

namespace Holdfast.Sdk;

/// <summary>
/// The base class of a discrete-event model, whose entities send each other timestamped events. Its constructor reads
/// the parameters, declares the statistics and adds the entities.
/// </summary>
public abstract partial class EntityModel : Model
{
    private readonly List<EntityKind> kinds = [];

    /// <summary>Starts a model with no entities, whose metrics are <c>events</c> and <c>end-time</c>.</summary>
    protected EntityModel()
        : this("events")
    {
    }

    private protected EntityModel(string eventsMetric)
    {
        AddColumn(eventsMetric, ColumnType.Integer);
        AddColumn("end-time");
    }

    /// <inheritdoc/>
    public sealed override int EntityCount => kinds.Count == 0 ? 0 : kinds[^1].Ids.First + kinds[^1].Ids.Count;

    /// <summary>
    /// A promise that no event between two different entities has a shorter delay. The larger it is, the less often
    /// workers must synchronise. The default is 0.
    /// </summary>
    public double Lookahead
    {
        get;
        protected init => field = value is >= 0 and <= double.MaxValue
            ? value
            : throw new ArgumentException($"The lookahead must be a finite number of at least 0, not {value}.");
    }

    /// <summary>
    /// Set this if the model never runs out of events. A scenario with no <c>until</c> then gets a warning.
    /// </summary>
    public bool IsEndless { get; protected init; }

    internal IReadOnlyList<EntityKind> Kinds => kinds;

    internal EventTypes EventTypes { get; } = new();

    /// <summary>Adds entities of one type, and returns their ids, which follow those of any added before.</summary>
    /// <param name="count">How many.</param>
    /// <param name="create">
    /// Makes one from its place among them, counted from 0. It is called again for each iteration and after each
    /// recovery, and must always give the same.
    /// </param>
    protected EntityRange AddEntities<TEntity>(int count, Func<int, TEntity> create)
        where TEntity : struct, IEntity
    {
        if (count < 0 || count > EventRecord.MostEntities - EntityCount)
        {
            throw new ArgumentException($"A model can have from 0 to {EventRecord.MostEntities:N0} entities.");
        }

        var kind = new EntityKind<TEntity>(new EntityRange(EntityCount, count), create);
        foreach (var type in kind.Facilities.FindsAny ? kind.Handled.Append(typeof(FacilityTimer)) : kind.Handled)
        {
            EventTypes.Add(type);
        }

        kinds.Add(kind);
        return kind.Ids;
    }

    /// <summary>
    /// Declares a type of event that only a process or an <see cref="IBagHandler"/> receives. A type that has an
    /// <see cref="IHandler{TEvent}"/> need not be declared.
    /// </summary>
    protected void DeclareEvent<TEvent>()
        where TEvent : unmanaged => EventTypes.Add(typeof(TEvent));
}
