using Holdfast.Livestock.Disease;

namespace Holdfast.Livestock.Forecasts;

/// <summary>One infection of a past, without its source.</summary>
internal readonly record struct PastInfection(int Unit, Course Course, bool IsIndex);

/// <summary>All that chains share: the history, and the model as a likelihood. Any thread may use it.</summary>
internal sealed class Evidence
{
    /// <summary>About 100 MB of links. Those that are dropped are surveyed again, with the same result.</summary>
    private const int MostLinksKept = 3_000_000;

    private readonly Lock gate = new();
    private readonly LinkSurvey survey;
    private readonly Reach?[] reaches;
    private int linksKept;

    public Evidence(LivestockModel model)
    {
        Model = model;
        Cases = [.. model.Scenario.History.Cases.Where(each => each.Detected > 0).Select(each => each.Unit)];
        Timeline = new ControlTimeline(model);
        Hazards = new Hazards(model, Timeline);
        Detection = new Detectability(model, Timeline);
        Prior = new IndexPrior(model);
        survey = new LinkSurvey(model, Timeline, Cases);
        reaches = new Reach[model.EntityCount];
    }

    public LivestockModel Model { get; }

    /// <summary>The detected farms. Each was infected.</summary>
    public int[] Cases { get; }

    public ControlTimeline Timeline { get; }

    public Hazards Hazards { get; }

    public Detectability Detection { get; }

    public IndexPrior Prior { get; }

    public bool IsCase(int unit) => Timeline.DetectionOf(unit) != ControlTimeline.Never;

    /// <summary>Whether it falls on a day on which the farm can have been infected.</summary>
    public bool Allows(in PastInfection infection)
    {
        var (unit, course, isIndex) = infection;
        var day = course.Start - 1;
        var earliest = !isIndex ? 1 : Prior.IsDayFree ? -IndexPrior.MostDaysBefore : int.MinValue;
        var bound = Math.Min(Timeline.Until + 1, Math.Min(Timeline.DetectionOf(unit), Timeline.CullOf(unit)));
        return day >= earliest && day < bound && (!isIndex || Prior.Farms.ChanceOf(unit) > 0);
    }

    public Reach ReachOf(int source) => Volatile.Read(ref reaches[source]) ?? Survey(source);

    private Reach Survey(int source)
    {
        Link[] links;
        lock (gate)
        {
            links = survey.Survey(source);
            linksKept += links.Length + Timeline.Until;
            if (linksKept > MostLinksKept)
            {
                Array.Clear(reaches);
                linksKept = 0;
            }
        }

        var reach = new Reach(source, links, this);
        Volatile.Write(ref reaches[source], reach);
        return reach;
    }
}
