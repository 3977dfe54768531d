using Holdfast.Sdk;

namespace Tutorial;

public sealed class Workshop : EntityModel
{
    public Workshop(MapReader keys)
    {
        var machines = keys["machines"].Means("The number of machines.").Integer(fallback: 100, min: 1);
        var broken = DeclareLevel("broken");
        AddEntities(machines, _ => new Machine(broken));
        IsEndless = true;
    }
}

internal readonly record struct Failed;

internal readonly record struct Repaired;

internal struct Machine(Level broken) : IHandler<Failed>, IHandler<Repaired>
{
    public void Start(Context context) => context.Schedule(context.Random.NextExponential(mean: 9), new Failed());

    public void Handle(Failed message, Context context)
    {
        context.Change(broken, +1);
        context.Schedule(context.Random.NextExponential(mean: 1), new Repaired());
    }

    public void Handle(Repaired message, Context context)
    {
        context.Change(broken, -1);
        Start(context);
    }
}
