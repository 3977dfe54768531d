namespace Holdfast.SearchEngine;

/// <summary>Gives queries to the front nodes in turn.</summary>
internal struct Generator(SearchEngineModel model) : IAtomic
{
    public static readonly Output<Query> Out = new("out");

    private int id;
    private int terms;

    public double TimeAdvance { get; private set; }

    public void Start(Transition transition) => Prepare(transition);

    public readonly void Output(Outputs outputs) =>
        outputs.Send(Out, id % model.Layout.Fronts, new Query(id, terms, id % model.Layout.Fronts));

    public void Internal(Transition transition)
    {
        id++;
        Prepare(transition);
    }

    public readonly void External(double elapsed, Inputs inputs, Transition transition)
    {
    }

    public void Confluent(Inputs inputs, Transition transition) => Internal(transition);

    private void Prepare(Transition transition) => (TimeAdvance, terms) = id < model.Source.Count
        ? model.Source.Next(id, transition.Now, ref transition.Random)
        : (double.PositiveInfinity, 0);
}
