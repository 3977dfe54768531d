using Holdfast.Sdk;
using Holdfast.Sdk.Processes;

namespace Tutorial;

/// <summary>Cars queue for a pump and fill up from a tank. A tanker is called when the tank runs low.</summary>
public sealed class Garage : EntityModel
{
    public Garage(MapReader keys)
    {
        var pumps = keys["pumps"].Means("The number of pumps.").Integer(fallback: 2, min: 1);
        var pumpUse = DeclareResource("pumps");
        var fuelUse = DeclareStock("fuel");
        var lost = DeclareCounter("lost");
        AddProcessEntities(1, _ => new Forecourt(new Resource(pumps, pumpUse), new Tank(2000, 2000, fuelUse), lost));
        IsEndless = true;
    }
}

internal sealed class Forecourt(Resource pumps, Tank fuel, Counter lost) : ProcessEntity
{
    private ProcessHandle tanker;

    protected override async Process Run()
    {
        while (true)
        {
            await Delay(Random.NextExponential(mean: 3));
            Start(Car(litres: 20 + (30 * Random.NextUniform())));
        }
    }

    private async Process Car(double litres)
    {
        using var pump = await pumps.Take(patience: 5);
        if (pump.GaveUp)
        {
            Context.Count(lost);
            return;
        }

        if (fuel.Level < 500 && HasEnded(tanker))
        {
            tanker = Start(Refill());
        }

        var first = await First(fuel.Take(litres), Delay(10));
        if (first.Index == 1)
        {
            Context.Log($"No fuel for {litres:0} litres");
            Context.Count(lost);
            return;
        }

        await Delay(litres / 10);
    }

    private async Process Refill()
    {
        await Delay(60);
        await fuel.Put(fuel.Capacity - fuel.Level);
    }
}
