using Holdfast.Sdk;

namespace MyModel;

public sealed class Shop : DevsModel
{
    public Shop()
    {
        var served = DeclareCounter("served");
        SetRoot(new Coupled()
            .Add("door", () => new Door())
            .Add("till", () => new Till(served))
            .Couple("door.out", "till.in"));
        IsEndless = true;
    }
}

internal struct Door : IAtomic
{
    public static readonly Output<int> Out = new("out");

    public double TimeAdvance { get; private set; }

    public readonly void Output(Outputs outputs) => outputs.Send(Out, 1);

    public void Internal(Transition transition) => TimeAdvance = transition.Random.NextExponential(2);

    public readonly void External(double elapsed, Inputs inputs, Transition transition)
    {
    }

    public void Confluent(Inputs inputs, Transition transition) => Internal(transition);
}

internal struct Till(Counter served) : IAtomic
{
    public static readonly Input<int> In = new("in");

    private int waiting;

    public double TimeAdvance { get; private set; } = double.PositiveInfinity;

    public readonly void Output(Outputs outputs)
    {
    }

    public void Internal(Transition transition)
    {
        transition.Count(served);
        TimeAdvance = --waiting > 0 ? 1 : double.PositiveInfinity;
    }

    public void External(double elapsed, Inputs inputs, Transition transition)
    {
        TimeAdvance = waiting > 0 ? TimeAdvance - elapsed : 1;
        foreach (var customers in inputs.On(In))
        {
            waiting += customers;
        }
    }

    public void Confluent(Inputs inputs, Transition transition)
    {
        Internal(transition);
        External(0, inputs, transition);
    }
}
