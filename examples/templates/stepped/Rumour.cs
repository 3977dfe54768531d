using Holdfast.Sdk;

namespace MyModel;

/// <summary>In each step, whoever knows a rumour may tell it to someone else.</summary>
public sealed class Rumour : SteppedModel
{
    public Rumour(MapReader keys)
    {
        EntityCount = keys["people"].Means("The number of people.").Integer(fallback: 1000, min: 1);
        StepLimit = keys["steps"].Means("The length of an iteration.").Integer(fallback: 60, min: 1);
        Chance = keys["chance"].Means("The probability of telling someone in a step.")
            .Number(fallback: 0.2, min: 0, max: 1);
        Curve = DeclareCurves("steps", [new("Step", ColumnType.Integer), new("knowing", ColumnType.Integer)]);
        DeclareOutcome(new Column("knowing", ColumnType.Integer, Headline: "People who know"));
        DeclareMessage<Whisper>();
        DeclareTallies(1);
    }

    public override int EntityCount { get; }

    public override int StepLimit { get; }

    public double Chance { get; }

    public Table Curve { get; }

    public override World CreateWorld(Iteration iteration) => new Town(this, iteration.Key);

    public override bool MayChange(string parameter) => parameter == "chance";
}

internal readonly record struct Whisper;

/// <summary>What all workers share.</summary>
internal sealed class Town(Rumour model, RandomKey key) : World
{
    private long knowing;

    public override Tile CreateTile(EntitySet entities) => new People(model, key, entities);

    public override void Fold(WorldStep step)
    {
        knowing = step.Tallies[0];
        step.Row(model.Curve).Integer(step.Number).Integer(knowing);
    }

    public override void Report(RowWriter outcome) => outcome.Integer(knowing);

    public override void SaveOrLoad(StateArchive state) => state.Keep(ref knowing);
}

/// <summary>Any of the people. They affect each other only by messages.</summary>
internal sealed class People(Rumour model, RandomKey key, EntitySet entities) : Tile(entities)
{
    private readonly bool[] knows = [.. entities.Select(person => person == 0)];

    public override void Step(TileStep step)
    {
        foreach (var whisper in step.Received<Whisper>())
        {
            knows[Entities.IndexOf(whisper.To)] = true;
        }

        foreach (var person in Entities.Where((_, place) => knows[place]))
        {
            step.Enter(person);
            step.Tally(0, 1);
            var random = key.With(person).With(step.Number).Stream();
            if (random.NextUniform() < model.Chance)
            {
                step.Send(random.NextIndex(model.EntityCount), new Whisper());
            }
        }
    }

    public override void SaveOrLoad(int entity, StateArchive state) => state.Keep(ref knows[Entities.IndexOf(entity)]);
}
