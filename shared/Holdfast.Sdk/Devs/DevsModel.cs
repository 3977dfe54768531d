namespace Holdfast.Sdk;

/// <summary>
/// The base class of a Parallel DEVS model. Its constructor declares the statistics, builds a <see cref="Coupled"/>
/// model and passes it to <see cref="SetRoot"/>. Its metric <c>kernel-events</c> counts internal events as well as
/// messages.
/// </summary>
public abstract class DevsModel() : EntityModel("kernel-events")
{
    private Flattening? flat;

    /// <inheritdoc/>
    public sealed override IEnumerable<Link>? Links => flat?.Links;

    internal AtomicKind[] AtomicKinds { get; private set; } = [];

    /// <summary>An atomic model's path from the root.</summary>
    public sealed override string? NameOf(int entity) => flat?.Atomics[entity].Path;

    internal void AddAtomics<TEntity>(int count, Func<int, TEntity> create)
        where TEntity : struct, IEntity => AddEntities(count, create);

    /// <summary>Checks and flattens the model. The root's own ports are coupled to nothing.</summary>
    /// <exception cref="ArgumentException">It names each faulty coupling by its path.</exception>
    protected void SetRoot(Coupled root)
    {
        if (EntityCount > 0 || root.Parent is not null || Lookahead != 0)
        {
            throw new ArgumentException("A DEVS model has one root, no other entities, and no lookahead.");
        }

        flat = new Flattening(root);
        AtomicKinds = flat.Kinds;
        DeclareEvent<Alarm>();
        foreach (var kind in AtomicKinds)
        {
            foreach (var port in kind.Ports)
            {
                EventTypes.Add(typeof(Carried<>).MakeGenericType(port.Type));
            }

            kind.Members[0].AddAllTo(this, kind);
        }
    }
}
