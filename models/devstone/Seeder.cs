namespace Holdfast.DevStone;

/// <summary>Gives one message at time 0. It has no input, and is in none of the counts.</summary>
internal struct Seeder : IAtomic
{
    public static readonly Output<int> Out = new("out");

    public double TimeAdvance { get; private set; }

    public readonly void Output(Outputs outputs) => outputs.Send(Out, 0);

    public void Internal(Transition transition) => TimeAdvance = double.PositiveInfinity;

    public readonly void External(double elapsed, Inputs inputs, Transition transition)
    {
    }

    public void Confluent(Inputs inputs, Transition transition) => Internal(transition);
}
