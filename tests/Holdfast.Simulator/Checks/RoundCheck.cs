using Holdfast.Simulator.Store;
using static Holdfast.Simulator.Checks.ViolationException;

namespace Holdfast.Simulator.Checks;

/// <summary>Checks each round as it is opened: one leader has opened it, and each tile has its owners.</summary>
internal sealed class RoundCheck(VirtualRedis redis)
{
    private readonly Dictionary<Guid, RunPlan> plans = [];
    private readonly Dictionary<(Guid Run, int Epoch, int Round), Guid> stamps = [];

    public void Hear(object message)
    {
        if (message is RunPlanned { Plan: { } plan } planned)
        {
            plans[planned.Run] = plan;
        }
        else if ((message as RoundOpened ?? (message as RoundOrdered)?.Round) is { } round)
        {
            // A store that has gone back in time may rightly open a round again.
            var place = (round.Run, round.Epoch, round.Round);
            Unless(
                stamps.TryAdd(place, round.Stamp) || stamps[place] == round.Stamp || redis.HasLost,
                $"Round {round.Round} of epoch {round.Epoch} was opened twice, in different ways.");
        }

        if (message is RoundOpened whole)
        {
            CheckOwners(whole, plans[whole.Run]);
        }
    }

    private static void CheckOwners(RoundOpened round, RunPlan plan)
    {
        var cut = round.Cut.ShardOfTile;
        var placed = cut.Count(shard => shard >= 0 && shard < round.Orders.Count);
        Unless(placed == plan.Tiles && placed == cut.Count, "A tile has no shard.");
        foreach (var order in round.Orders)
        {
            var owners = order.ListCopies().Append(order.Backup).OfType<string>().ToList();
            Unless(owners.Distinct().Count() == owners.Count, "Two copies of a shard are on one worker.");
            Unless(order.ListCopies().Count() <= plan.Replication.CountCopies(), "A shard has too many copies.");
            Unless(order.ListCopies().Except(order.Rebuilt).Any(), "No copy of a shard has its state.");
        }
    }
}
