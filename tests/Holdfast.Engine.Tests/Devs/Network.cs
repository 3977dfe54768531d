namespace Holdfast.Engine.Tests.Devs;

/// <summary>A DEVS model whose hierarchy a test builds.</summary>
internal sealed class Network : DevsModel
{
    public Network(Func<Network, Coupled> build)
    {
        Log = DeclareTable("log", [new("what", ColumnType.Text)]);
        SetRoot(build(this));
    }

    public Table Log { get; }

    /// <summary>An atomic model that waits so long at first, and then after each transition in turn.</summary>
    public Func<Probe> Waiting(int value, params double[] advances) => () => new Probe(this, value, advances);
}

/// <summary>Sends its value, and logs each transition with what it was given.</summary>
internal struct Probe(Network network, int value, double[] advances) : IAtomic
{
    public static readonly Input<int> In = new("in");
    public static readonly Input<int> Side = new("side");
    public static readonly Input<double> Real = new("real");
    public static readonly Output<int> Out = new("out");

    private readonly double[] advances = [.. advances];
    private int transitions;

    public readonly double TimeAdvance =>
        transitions < advances.Length ? advances[transitions] : double.PositiveInfinity;

    public readonly void Output(Outputs outputs) => outputs.Send(Out, (100 * value) + transitions);

    public void Internal(Transition transition) => Note(transition, "internal");

    public void External(double elapsed, Inputs inputs, Transition transition) =>
        Note(transition, $"external {elapsed} {Spell(inputs)}");

    public void Confluent(Inputs inputs, Transition transition) => Note(transition, $"confluent {Spell(inputs)}");

    private static string Spell(Inputs inputs)
    {
        var words = new List<string>();
        foreach (var message in inputs.On(In))
        {
            words.Add($"{message}");
        }

        foreach (var message in inputs.On(Side))
        {
            words.Add($"side:{message}");
        }

        Assert.Equal(words.Count, inputs.Count);
        return string.Join(' ', words.Order(StringComparer.Ordinal));
    }

    private void Note(Transition transition, string what)
    {
        transition.Row(network.Log).Text($"{value}@{transition.Now} {what}");
        transitions++;
    }
}
