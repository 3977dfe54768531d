using Holdfast.Engine;

namespace Holdfast.Worker.Copies;

/// <summary>
/// Runs whole iterations one after another, and pauses between two steps when the round's time is up.
/// </summary>
internal sealed class EnsembleCopy(Shard engine, RoundLog log) : Copy(engine, log)
{
    private const int MostRowBytesInARound = 8 << 20;

    protected override Turn Advance(RoundOpened round, long mostSteps)
    {
        if (!TryBeInIteration(round))
        {
            return Turn.RoundOver;
        }

        StepAlone(mostSteps);
        return Log.Seconds < round.Seconds && Log.RowBytes < MostRowBytesInARound ? Turn.Worked : Turn.RoundOver;
    }
}
