using Holdfast.Sdk;

namespace Tutorial;

internal readonly struct Auctioneer(Observations price) : IBagHandler
{
    private readonly SortedDictionary<int, int> wins = [];

    public void Handle(Bag bag, Context context)
    {
        var winner = 0;
        var highest = double.NegativeInfinity;
        for (var index = 0; index < bag.Count; index++)
        {
            if (bag.TryGet(index, out Bid bid) && bid.Amount > highest)
            {
                winner = bag.SenderOf(index);
                highest = bid.Amount;
            }
        }

        context.Observe(price, highest);
        wins[winner] = wins.GetValueOrDefault(winner) + 1;
        if (wins[winner] == 10)
        {
            context.Stop();
        }
    }
}
