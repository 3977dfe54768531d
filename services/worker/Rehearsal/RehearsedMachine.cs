using System.Globalization;
using Holdfast.Hosting;

namespace Holdfast.Worker.Rehearsal;

/// <summary>Has a cluster's worker stand in for a slower machine, in its benchmark and in its steps.</summary>
/// <param name="Slowdown">How many times as long they take.</param>
public sealed record RehearsedMachine(double Slowdown)
{
    public const string Variable = "HOLDFAST_REHEARSED_SLOWDOWN";
    public const double MostSlowdown = 100;

    /// <returns>Null if none is asked for.</returns>
    internal static RehearsedMachine? FromEnvironment()
    {
        if (Variables.Text(Variable) is not { } text)
        {
            return null;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var slowdown)
            && slowdown is >= 1 and <= MostSlowdown
            ? new RehearsedMachine(slowdown)
            : throw new BadSettingException($"{Variable} is '{text}'. Set it to a number from 1 to {MostSlowdown}.");
    }

    /// <summary>A pass is far shorter than any sleep, so the thread is held awake.</summary>
    internal Action Wrap(Action pass, TimeProvider clock) => () =>
    {
        var start = clock.GetTimestamp();
        pass();
        var end = start + (long)((clock.GetTimestamp() - start) * Slowdown);
        while (clock.GetTimestamp() < end)
        {
            Thread.SpinWait(1);
        }
    };
}
