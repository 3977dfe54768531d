using Holdfast.Engine;

namespace Holdfast.Worker.Copies;

/// <summary>
/// Runs whole iterations one after another, and pauses between two steps when the round's time is up.
/// </summary>
internal sealed class EnsembleCopy(Shard engine, RoundLog log) : Copy(engine, log)
{
    private const int MostRowBytesInARound = 8 << 20;

    protected override Turn Advance(long mostSteps)
    {
        if (!TryBeInIteration())
        {
            return Turn.RoundOver;
        }

        StepAlone(Math.Min(mostSteps, Order.Steps - Log.Steps ?? long.MaxValue));
        var isOver = Order.Steps is { } steps ? Log.Steps >= steps : Log.Seconds >= Round.Seconds;
        return isOver || Log.RowBytes >= MostRowBytesInARound ? Turn.RoundOver : Turn.Worked;
    }
}
