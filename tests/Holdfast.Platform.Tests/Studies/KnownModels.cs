using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.Studies;

/// <summary>Models whose studies have closed forms. Each has the outcome <c>y</c>.</summary>
internal static class KnownModels
{
    public static Simulation Ishigami { get; } = Of((a, b, c) =>
        Math.Sin(a) + (7 * Math.Sin(b) * Math.Sin(b)) + (0.1 * Math.Pow(c, 4) * Math.Sin(a)));

    /// <summary>With <c>noise</c>, the deviation of a normal draw that is added to it.</summary>
    public static Simulation Linear { get; } = Of((a, b, c) => (3 * a) - (2 * b) + (0 * c));

    private static Simulation Of(Func<double, double, double, double> formula) =>
        Simulation.Of(keys => new Formula(keys, formula));

    private sealed class Formula : EntityModel
    {
        public Formula(MapReader keys, Func<double, double, double, double> formula)
        {
            var mean = formula(
                keys["a"].Number(fallback: 0, min: -100),
                keys["b"].Number(fallback: 0),
                keys["c"].Number(fallback: 0));
            var noise = keys["noise"].Number(fallback: 0);
            var stream = keys["stream"].Integer(fallback: 0);
            var outcome = DeclareHistogram("y");
            AddEntities(1, _ => new Draw(mean, noise, stream, outcome));
        }
    }

    private readonly struct Draw(double mean, double noise, int stream, Observations outcome) : IHandler<int>
    {
        public void Start(Context context) => context.Schedule(1, 0);

        public void Handle(int tick, Context context)
        {
            var random = context.Stream("noise", stream);
            context.Observe(outcome, mean + (noise * new Gaussian(0, 1).Sample(ref random)));
        }
    }
}
