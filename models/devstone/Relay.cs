namespace Holdfast.DevStone;

/// <summary>Answers any bag at once with one message, and counts its transitions.</summary>
internal struct Relay(DevStoneModel model) : IAtomic
{
    public static readonly Input<int> In = new("in");
    public static readonly Output<int> Out = new("out");

    private long internals;
    private long externals;
    private long messages;

    public double TimeAdvance { get; private set; } = double.PositiveInfinity;

    public readonly void Output(Outputs outputs) => outputs.Send(Out, 0);

    public void Internal(Transition transition)
    {
        internals++;
        TimeAdvance = double.PositiveInfinity;
    }

    public void External(double elapsed, Inputs inputs, Transition transition)
    {
        externals++;
        messages += inputs.Count;
        TimeAdvance = 0;
    }

    public void Confluent(Inputs inputs, Transition transition)
    {
        Internal(transition);
        External(0, inputs, transition);
    }

    public readonly void Finish(Transition transition)
    {
        transition.Count(model.Atomics);
        transition.Count(model.Internals, internals);
        transition.Count(model.Externals, externals);
        transition.Count(model.Messages, messages);
    }
}
