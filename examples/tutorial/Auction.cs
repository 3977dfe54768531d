using Holdfast.Sdk;

namespace Tutorial;

/// <summary>A lot is sold in each unit of time, until one bidder has won ten.</summary>
public sealed class Auction : EntityModel
{
    public Auction(MapReader keys)
    {
        var price = DeclareHistogram("price");
        DeclareEvent<Bid>();
        var auctioneer = AddEntities(1, _ => new Auctioneer(price))[0];
        AddEntities(keys["bidders"].Integer(fallback: 9, min: 1), _ => new Bidder(auctioneer));
    }
}

internal readonly record struct LotOpened;

internal readonly record struct Bid(double Amount);

internal readonly struct Bidder(int auctioneer) : IHandler<LotOpened>
{
    public void Start(Context context) => context.Schedule(1, new LotOpened());

    public void Handle(LotOpened message, Context context)
    {
        context.Send(auctioneer, 0, new Bid(100 * context.Random.NextUniform()));
        Start(context);
    }
}
