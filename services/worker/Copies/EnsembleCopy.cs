using Holdfast.Engine.Stepped;

namespace Holdfast.Worker.Copies;

/// <summary>
/// Runs whole iterations one after another, and pauses between two steps when the round's time is up.
/// </summary>
internal sealed class EnsembleCopy(SteppedShard engine, RoundLog log) : Copy(engine, log)
{
    private const int MostRowBytesInARound = 8 << 20;

    protected override Turn Advance(RoundOpened round)
    {
        if (!TryBeInIteration(round))
        {
            return Turn.RoundOver;
        }

        Engine.StepAlone();
        Log.CountStep();
        return Log.Seconds < round.Seconds && Log.RowBytes < MostRowBytesInARound ? Turn.Worked : Turn.RoundOver;
    }
}
