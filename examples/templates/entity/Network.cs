using Holdfast.Sdk;

namespace MyModel;

/// <summary>Jobs go from station to station at random, and queue at each.</summary>
public sealed class Network : EntityModel
{
    public Network(MapReader keys)
    {
        var stations = keys["stations"].Means("The number of stations.").Integer(fallback: 100, min: 1);
        MeanService = keys["mean-service"].Means("The mean time to serve a job.").Number(fallback: 1, min: 0);
        Wait = DeclareHistogram("wait");
        AddEntities(stations, _ => new Station(this));

        // No job reaches another station sooner, and that is what lets workers run side by side.
        Lookahead = Station.TravelTime;
        IsEndless = true;
    }

    public double MeanService { get; }

    public Observations Wait { get; }

    public override bool MayChange(string parameter) => parameter == "mean-service";
}

internal readonly record struct Job;

/// <summary>Its fields are its state, which is saved and restored for you.</summary>
internal struct Station(Network network) : IHandler<Job>
{
    public const double TravelTime = 0.5;

    private double freeAt;

    public readonly void Start(Context context) => context.Send(context.Self, 0, new Job());

    public void Handle(Job job, Context context)
    {
        var servedAt = Math.Max(context.Now, freeAt);
        freeAt = servedAt + context.Random.NextExponential(network.MeanService);
        context.Observe(network.Wait, servedAt - context.Now);
        context.Send(context.Random.NextIndex(network.EntityCount), freeAt - context.Now + TravelTime, job);
    }
}
