namespace Holdfast.Sdk;

/// <summary>One atomic model in the hierarchy.</summary>
internal abstract class AtomicPart(Coupled parent, string name)
{
    public string Path => parent.PathTo(name);

    public abstract Type Type { get; }

    public int Entity { get; set; }

    public AtomicKind Kind { get; set; } = null!;

    /// <summary>Adds an entity for each member of its kind.</summary>
    public abstract void AddAllTo(DevsModel model, AtomicKind kind);
}

internal sealed class AtomicPart<TAtomic>(Coupled parent, string name, Func<TAtomic> create) : AtomicPart(parent, name)
    where TAtomic : struct, IAtomic
{
    private readonly Func<TAtomic> create = create;

    public override Type Type => typeof(TAtomic);

    public override void AddAllTo(DevsModel model, AtomicKind kind)
    {
        Func<int, Simulator<TAtomic>> make = place =>
            new(model, kind.Number, ((AtomicPart<TAtomic>)kind.Members[place]).create());
        if (Type.IsAssignableTo(typeof(ISavesItself)))
        {
            typeof(SavingSimulator<>).MakeGenericType(Type).GetMethod("AddTo")!
                .Invoke(null, [model, kind.Members.Count, make]);
        }
        else
        {
            model.AddAtomics(kind.Members.Count, make);
        }
    }
}
