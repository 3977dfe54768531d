using Holdfast.Sdk.Processes;

namespace Holdfast.Sdk;

/// <summary>Entities of one struct type, with consecutive ids.</summary>
internal abstract class EntityKind(Type type, EntityRange ids)
{
    public Type Type => type;

    public EntityRange Ids => ids;

    public bool TakesBags { get; } = type.IsAssignableTo(typeof(IBagHandler));

    public FacilityFinder Facilities { get; } = new(type);

    /// <summary>The types of event that it has a handler for, in an order that no compiler can change.</summary>
    public IReadOnlyList<Type> Handled { get; } =
    [
        .. type.GetInterfaces()
            .Where(each => each.IsGenericType && each.GetGenericTypeDefinition() == typeof(IHandler<>))
            .Select(handler => handler.GenericTypeArguments[0])
            .OrderBy(handled => handled.ToString(), StringComparer.Ordinal),
    ];
}

internal sealed class EntityKind<TEntity> : EntityKind
    where TEntity : struct, IEntity
{
    public EntityKind(EntityRange ids, Func<int, TEntity> create)
        : base(typeof(TEntity), ids)
    {
        if (TakesBags && Handled.Count > 0)
        {
            throw new ArgumentException($"{Type.Name} must take either bags or single events, and it takes both.");
        }

        if (TakesBags && Facilities.FindsAny)
        {
            throw new ArgumentException($"{Type.Name} takes bags, so it cannot have a resource, a store or a tank.");
        }

        Create = create;
        Layout = Type.IsAssignableTo(typeof(ISavesItself)) ? null : StateLayout.Of<TEntity>();
    }

    public Func<int, TEntity> Create { get; }

    /// <summary>Null if it saves itself.</summary>
    public StateLayout? Layout { get; }
}
