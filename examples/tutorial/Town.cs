using Holdfast.Sdk;

namespace Tutorial;

internal readonly record struct Dial;

internal readonly record struct Call(double Patience);

internal readonly struct Town(CallCentre model) : IHandler<Dial>
{
    public void Start(Context context) => context.Schedule(context.Random.NextExponential(), new Dial());

    public void Handle(Dial message, Context context)
    {
        var office = model.Offices[context.Random.NextIndex(model.Offices.Count)];
        context.Send(office, model.Lookahead, new Call(Patience: context.Random.NextExponential(mean: 2)));
        Start(context);
    }
}
