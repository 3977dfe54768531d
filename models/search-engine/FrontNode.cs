using System.Runtime.InteropServices;

namespace Holdfast.SearchEngine;

/// <summary>
/// Takes a query to the cache, and after a miss to every partition of the index. It merges their results, and gives
/// them to the user and to the cache node that missed. Replicas take turns.
/// </summary>
internal struct FrontNode(SearchEngineModel model, int number) : IAtomic
{
    public static readonly Input<Query> Arrival = new("query");
    public static readonly Input<Query> Hit = new("hit");
    public static readonly Input<Query> Miss = new("miss");
    public static readonly Input<Query> Results = new("results");
    public static readonly Output<Query> LookUp = new("look-up");
    public static readonly Output<Query> Store = new("store");
    public static readonly Output<Query> Search = new("search");

    private readonly List<OpenQuery> open = [];
    private Station station = new(model.FrontBusy, 1.0 / model.Layout.Fronts);

    /// <summary>Each front starts at another replica, or they would all go round together.</summary>
    private int cacheTurn = number;
    private int indexTurn = number;

    public readonly double TimeAdvance => station.Remaining;

    public readonly void Output(Outputs outputs)
    {
        var layout = model.Layout;
        var job = station.Current;
        if (job.Work is Work.Route or Work.Merge)
        {
            outputs.Send(job.Work == Work.Route ? LookUp : Store, Find(job.Query).CacheNode, job.Query);
        }

        for (var partition = 0; job.Work == Work.Search && partition < layout.IndexPartitions; partition++)
        {
            outputs.Send(Search, (partition * layout.IndexReplicas) + (indexTurn % layout.IndexReplicas), job.Query);
        }
    }

    public void Internal(Transition transition)
    {
        var job = station.Finish(transition);
        indexTurn += job.Work == Work.Search ? 1 : 0;
        if (job.Work is Work.Answer or Work.Merge)
        {
            model.CountAnswer(transition, transition.Now - Find(job.Query).Arrived, wasCached: job.Work == Work.Answer);
            Find(job.Query) = open[^1];
            open.RemoveAt(open.Count - 1);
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

    private readonly ref OpenQuery Find(Query query)
    {
        var place = 0;
        while (open[place].Id != query.Id)
        {
            place++;
        }

        return ref CollectionsMarshal.AsSpan(open)[place];
    }

    private void Accept(Inputs inputs, Transition transition)
    {
        var layout = model.Layout;
        var costs = model.Costs;
        foreach (var query in inputs.On(Results))
        {
            if (--Find(query).Awaited == 0)
            {
                station.Add(new Job(Work.Merge, query), costs.Merge, transition);
            }
        }

        foreach (var query in inputs.On(Hit))
        {
            station.Add(new Job(Work.Answer, query), costs.Front, transition);
        }

        foreach (var query in inputs.On(Miss))
        {
            station.Add(new Job(Work.Search, query), costs.Front, transition);
        }

        foreach (var query in inputs.On(Arrival))
        {
            var first = QuerySource.PartitionOf(query.Terms, layout.CachePartitions) * layout.CacheReplicas;
            var cache = first + (cacheTurn++ % layout.CacheReplicas);
            open.Add(new OpenQuery(query.Id, transition.Now, cache, layout.IndexPartitions));
            station.Add(new Job(Work.Route, query), costs.Front, transition);
        }
    }

    /// <param name="Awaited">The partitions of the index that have yet to answer.</param>
    private record struct OpenQuery(int Id, double Arrived, int CacheNode, int Awaited);
}
