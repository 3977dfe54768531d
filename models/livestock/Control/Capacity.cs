using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control;

/// <summary>Reads a programme's capacity chart. Both count days from the event that the programme dates from.</summary>
internal static class Capacity
{
    public static int Units(Chart chart, int daysSince) => Chance.WholeDays(chart.At(daysSince - 1));

    /// <summary>Whether it is zero for good, so that the queue no longer keeps the iteration going.</summary>
    public static bool IsGone(Chart chart, int daysSince) =>
        chart.Ys[^1] == 0 && daysSince >= (chart.Xs.Length == 1 ? 0 : Math.Ceiling(chart.Xs[^1]));
}
