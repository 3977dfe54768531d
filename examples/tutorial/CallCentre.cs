using Holdfast.Sdk;

namespace Tutorial;

/// <summary>Towns that ring offices. Time is in minutes.</summary>
public sealed class CallCentre : EntityModel
{
    public CallCentre(MapReader keys)
    {
        Lookahead = 0.25;
        var agents = keys["agents"].Integer(fallback: 5, min: 1);
        Offices = AddEntities(keys["offices"].Integer(fallback: 4, min: 1), _ => new Office(this, agents));
        AddEntities(keys["towns"].Integer(fallback: 6, min: 1), _ => new Town(this));

        Answered = DeclareCounter("answered");
        Lost = DeclareCounter("lost");
        Holding = DeclareLevel("holding");
        Wait = DeclareHistogram("wait");
        DeclareMetric("lost-share", metrics => metrics["lost"] / (metrics["lost"] + metrics["answered"]));

        LostCalls = DeclareTable("lost-calls", [new("time", ColumnType.Real), new("town", ColumnType.Integer)]);
        IsEndless = true;
    }

    internal EntityRange Offices { get; }

    internal Counter Answered { get; }

    internal Counter Lost { get; }

    internal Level Holding { get; }

    internal Observations Wait { get; }

    internal Table LostCalls { get; }
}
