namespace Holdfast.StragglerSpeculator;

/// <summary>
/// Advises a backup of a lease that a fresh copy should finish well before its own worker does, as in Zaharia and
/// others' "Improving MapReduce Performance in Heterogeneous Environments". Only an idle worker is used.
/// </summary>
public static class LateLeaseRule
{
    /// <summary>Jobs differ in length by chance, and a backup of one that is merely long gains nothing.</summary>
    private const double TimesTheExpected = 1.5;

    private const double SecondsOfGrace = 0.25;

    /// <returns>Null if it is not late.</returns>
    public static Prospect? Judge(LeaseAge lease)
    {
        var (_, seconds, expected, done) = lease;
        if (!Figure.IsSound(seconds)
            || !Figure.IsSound(expected)
            || seconds <= SecondsOfGrace + (TimesTheExpected * expected))
        {
            return null;
        }

        // With no word of its progress, it is taken to be half done.
        var left = done is > 0 and <= 1 ? seconds * (1 - done) / done : seconds;
        return left > expected ? new Prospect("late lease", left, expected, CostSeconds: 0) : null;
    }
}
