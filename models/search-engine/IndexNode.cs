namespace Holdfast.SearchEngine;

/// <summary>One replica of one partition of the index. It finds its best documents for each query.</summary>
internal struct IndexNode(SearchEngineModel model) : IAtomic
{
    public static readonly Input<Query> Search = new("search");
    public static readonly Output<Query> Results = new("results");

    private Station station = new(model.IndexBusy, 1.0 / model.Layout.Indexes);

    public readonly double TimeAdvance => station.Remaining;

    public readonly void Output(Outputs outputs) =>
        outputs.Send(Results, station.Current.Query.Front, station.Current.Query);

    public void Internal(Transition transition) => station.Finish(transition);

    public void External(double elapsed, Inputs inputs, Transition transition)
    {
        station.GoOn(transition);
        Accept(inputs, transition);
    }

    public void Confluent(Inputs inputs, Transition transition)
    {
        Internal(transition);
        Accept(inputs, transition);
    }

    private void Accept(Inputs inputs, Transition transition)
    {
        foreach (var query in inputs.On(Search))
        {
            station.Add(new Job(Work.Search, query), model.Costs.Index, transition);
        }
    }
}
