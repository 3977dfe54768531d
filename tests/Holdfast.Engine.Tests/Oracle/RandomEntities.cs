namespace Holdfast.Engine.Tests.Oracle;

internal struct PlainEntity<TCargo>(RandomModel model) : IHandler<Ping>, IHandler<Crate<TCargo>>
    where TCargo : unmanaged, ICargo<TCargo>
{
    public Mind Mind;

    public void Start(Context context) => Mind.Start(model.Recipe, new KernelStage<TCargo>(model, context));

    public void Handle(Ping message, Context context)
    {
        Mind.See(new Message(context.Sender, IsCargo: false, 0));
        Act(context);
    }

    public void Handle(Crate<TCargo> message, Context context)
    {
        Mind.See(new Message(context.Sender, IsCargo: true, message.Cargo.Value));
        Act(context);
    }

    public void Act(Context context) => Mind.Act(model.Recipe, new KernelStage<TCargo>(model, context));

    public readonly void Finish(Context context) => Mind.Finish(new KernelStage<TCargo>(model, context));
}

internal struct BagEntity<TCargo>(RandomModel model) : IBagHandler
    where TCargo : unmanaged, ICargo<TCargo>
{
    private PlainEntity<TCargo> inner = new(model);

    public void Start(Context context) => inner.Start(context);

    public void Handle(Bag bag, Context context)
    {
        for (var index = 0; index < bag.Count; index++)
        {
            var isCargo = bag.TryGet(index, out Crate<TCargo> crate);
            Assert.NotEqual(isCargo, bag.TryGet(index, out Ping _));
            inner.Mind.See(new Message(bag.SenderOf(index), isCargo, crate.Cargo.Value));
        }

        inner.Act(context);
    }

    public readonly void Finish(Context context) => inner.Finish(context);
}

internal struct SelfSavingEntity<TCargo>(RandomModel model) : IHandler<Ping>, IHandler<Crate<TCargo>>, ISavesItself
    where TCargo : unmanaged, ICargo<TCargo>
{
    private PlainEntity<TCargo> inner = new(model);

    public void Start(Context context) => inner.Start(context);

    public void Handle(Ping message, Context context) => inner.Handle(message, context);

    public void Handle(Crate<TCargo> message, Context context) => inner.Handle(message, context);

    public readonly void Finish(Context context) => inner.Finish(context);

    public void SaveOrLoad(StateArchive archive)
    {
        archive.Keep(ref inner.Mind.Trace);
        archive.Keep(ref inner.Mind.Sent);
        archive.Keep(inner.Mind.Tickets ??= []);
        archive.Keep(inner.Mind.Waiting ??= []);
    }
}
