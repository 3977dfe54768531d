using System.Runtime.CompilerServices;

namespace Holdfast.Phold;

internal readonly record struct Hop;

internal struct Holder(PholdModel model) : IHandler<Hop>
{
    private const int DrawsAtOnce = 16;
    private const double ParetoShape = 1.1;

    /// <summary>
    /// It depends on the time and order of every event taken, so a digest shows any that went astray.
    /// </summary>
    private long trace;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Start(Context context)
    {
        Span<double> draws = stackalloc double[DrawsAtOnce];
        for (var left = model.EventsPerEntity; left > 0; left -= DrawsAtOnce)
        {
            context.Random.FillExponential(draws);
            foreach (var draw in draws[..Math.Min(left, DrawsAtOnce)])
            {
                context.Send(context.Self, DelayOf(draw), new Hop());
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Handle(Hop message, Context context)
    {
        trace = (trace * 31) + BitConverter.DoubleToInt64Bits(context.Now) + context.Sender;
        var to = context.Random.NextUniform() < model.Remote ? DrawReceiver(context) : context.Self;
        context.Send(to, DelayOf(context.Random.NextExponential()), message);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int DrawReceiver(Context context) => model.Communities == 1
        ? context.Random.NextIndex(model.Entities)
        : model.DrawNear(context.Self, ref context.Random);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double DelayOf(double exponential) => model.Lookahead + (model.Mean * model.Hold switch
    {
        Hold.Exponential => exponential,
        Hold.Constant => 1,
        _ => (ParetoShape - 1) * (PortableMath.Exp(exponential / ParetoShape) - 1),
    });
}
