using Holdfast.Sdk;
using Holdfast.Sdk.Processes;

namespace MyModel;

/// <summary>Customers come at random, queue for a teller, and are served.</summary>
public sealed class Bank : EntityModel
{
    public Bank(MapReader keys)
    {
        var tellers = keys["tellers"].Means("The number of tellers.").Integer(fallback: 3, min: 1);
        var statistics = DeclareResource("tellers");
        AddProcessEntities(1, _ => new Branch(new Resource(tellers, statistics)));
        IsEndless = true;
    }
}

internal sealed class Branch(Resource tellers) : ProcessEntity
{
    protected override async Process Run()
    {
        while (true)
        {
            await Delay(Random.NextExponential(mean: 5));
            Start(Customer());
        }
    }

    private async Process Customer()
    {
        using var teller = await tellers.Take();
        await Delay(Random.NextExponential(mean: 10));
    }
}
