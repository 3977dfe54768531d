using Holdfast.Sdk;
using Holdfast.Sdk.Processes;

namespace RepairShop;

/// <summary>
/// The repair problem of Ross's "Simulation". A machine that fails is replaced by a spare, and becomes a spare once it
/// is repaired. The shop crashes when a machine fails and no spare is left.
/// </summary>
public sealed class Shop : EntityModel
{
    public Shop(MapReader keys)
    {
        Machines = keys["machines"].Means("How many machines must work.").Integer(fallback: 10, min: 1);
        Spares = keys["spares"].Means("The spares at the start.").Integer(fallback: 3, min: 0);
        MeanLife = keys["mean-life"].Means("A machine's mean time to failure.").Number(fallback: 100, min: 1e-9);
        MeanRepair = keys["mean-repair"].Means("The mean time of a repair.").Number(fallback: 1, min: 1e-9);
        DeclareMetric("time-to-crash", metrics => metrics["end-time"]);
        AddProcessEntities(1, _ => new Floor(this));
    }

    public int Machines { get; }

    public int Spares { get; }

    public double MeanLife { get; }

    public double MeanRepair { get; }
}

internal sealed class Floor(Shop shop) : ProcessEntity
{
    private readonly Resource repairer = new(capacity: 1);
    private int spares = shop.Spares;

    protected override async Process Run()
    {
        for (var place = 0; place < shop.Machines; place++)
        {
            Start(Work());
        }
    }

    private async Process Work()
    {
        while (true)
        {
            await Delay(Random.NextExponential(shop.MeanLife));
            if (spares == 0)
            {
                Context.Stop();
                return;
            }

            spares--;
            Start(Repair());
        }
    }

    private async Process Repair()
    {
        using var server = await repairer.Take();
        await Delay(Random.NextExponential(shop.MeanRepair));
        spares++;
    }
}
