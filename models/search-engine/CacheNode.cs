namespace Holdfast.SearchEngine;

/// <summary>One replica of one partition of the cache.</summary>
internal struct CacheNode(SearchEngineModel model) : IAtomic
{
    public static readonly Input<Query> LookUp = new("look-up");
    public static readonly Input<Query> Store = new("store");
    public static readonly Output<Query> Hit = new("hit");
    public static readonly Output<Query> Miss = new("miss");

    private readonly RecentResults results = new(model.CacheEntries);
    private Station station = new(model.CacheBusy, 1.0 / model.Layout.Caches);

    public readonly double TimeAdvance => station.Remaining;

    public readonly void Output(Outputs outputs)
    {
        if (station.Current is { Work: Work.LookUp, Query: var query })
        {
            outputs.Send(results.Holds(query.Terms) ? Hit : Miss, query.Front, query);
        }
    }

    public void Internal(Transition transition)
    {
        var job = station.Finish(transition);
        if (job.Work == Work.Store || results.Holds(job.Query.Terms))
        {
            results.Use(job.Query.Terms);
        }
    }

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
        foreach (var query in inputs.On(LookUp))
        {
            station.Add(new Job(Work.LookUp, query), model.Costs.Cache, transition);
        }

        foreach (var query in inputs.On(Store))
        {
            station.Add(new Job(Work.Store, query), model.Costs.Cache, transition);
        }
    }
}
