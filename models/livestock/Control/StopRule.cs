using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control;

/// <summary>Decides each evening whether the day was the iteration's last, and fills in the two durations.</summary>
internal sealed class StopRule(Outbreak outbreak)
{
    /// <summary>Before day 1 everything counts as pending, so even a quiet scenario runs for two days.</summary>
    private Evening yesterday =
        new(WasInfected: true, IsInfectionPending: true, IsAnythingPending: true, IsLast: false);

    public bool IsOver => yesterday.IsLast;

    public void Judge(int day, bool isInfectionPending, bool isAnythingPending)
    {
        var variables = outbreak.Variables;
        var ledger = outbreak.Ledger;
        var isInfected = Census.Infected(variables.UnitsInState, ledger) > 0;

        // A drawn past may begin after day 1, and a known one goes on to its last detection or cull.
        isInfected |= outbreak.IsKnown(day) && outbreak.Given.LastDay >= day;
        var isHistoryToCome = outbreak.History.LastEventDay > day;
        isAnythingPending |= isHistoryToCome;
        if (!isInfected && yesterday.WasInfected)
        {
            ledger[variables.DiseaseDuration] = day - 1;
        }

        var hasOutbreakEnded = !isInfected && !yesterday.IsAnythingPending;
        if (hasOutbreakEnded)
        {
            ledger[variables.OutbreakDuration] = day - 1;
        }

        var isStopped = outbreak.Parameters.Stop switch
        {
            StopCondition.DiseaseEnd => !isInfected && !yesterday.IsInfectionPending,
            StopCondition.FirstDetection => outbreak.Cases.FirstDetectionDay != 0,
            _ => false,
        };
        var isLast = hasOutbreakEnded || day >= outbreak.Parameters.Days || (isStopped && !isHistoryToCome);
        yesterday = new Evening(isInfected, isInfectionPending, isAnythingPending, isLast);
    }

    public void SaveOrLoad(StateArchive state) => state.Keep(ref yesterday);

    private readonly record struct Evening(
        bool WasInfected,
        bool IsInfectionPending,
        bool IsAnythingPending,
        bool IsLast);
}
