namespace Holdfast.ReplicaVoter.Planning;

/// <summary>How many copies a run needs, if its workers fail at random and are not replaced.</summary>
/// <param name="MeanSecondsToFailure">Of one worker. These are decimals, so that a tie in the rules is exact.</param>
public sealed record CopiesNeeded(int Workers, decimal MeanSecondsToFailure, decimal Seconds, ReplicationMode Mode)
{
    /// <summary>Equation 5 of D'Angelo, Ferretti and Marzolla.</summary>
    public decimal ExpectedFailures => Workers * Seconds / MeanSecondsToFailure;

    /// <summary>Their equations 6 and 7: the least that outlives the expected failures.</summary>
    public decimal ForExpectedFailures => Mode == ReplicationMode.Crash
        ? Math.Floor(ExpectedFailures) + 1
        : Math.Max(1, Math.Floor(2 * Workers * Seconds / MeanSecondsToFailure));

    /// <summary>The chance that no more workers fail than some copies can outlive, wherever those are.</summary>
    public double ChanceWith(decimal copies)
    {
        var outlived = Mode == ReplicationMode.Crash ? copies - 1 : Math.Floor((copies - 1) / 2);
        return ListChancesOfAtMost().ElementAt((int)Math.Min(outlived, Workers));
    }

    /// <returns>The least <c>replication.faults</c> that is enough with at least that chance.</returns>
    public int FaultsFor(double chance) => ListChancesOfAtMost().TakeWhile(atMost => atMost < chance).Count();

    /// <summary>The binomial distribution of the workers that fail, from none to all.</summary>
    private IEnumerable<double> ListChancesOfAtMost()
    {
        var lasting = new Chance(-(double)(Seconds / MeanSecondsToFailure));
        var logOdds = lasting.Complement().Log - lasting.Log;
        var logExactly = Workers * lasting.Log;
        var atMost = 0.0;
        for (var failed = 0; failed < Workers; failed++)
        {
            yield return Math.Min(1, atMost += Math.Exp(logExactly));
            logExactly += logOdds + Math.Log((double)(Workers - failed) / (failed + 1));
        }

        yield return 1;
    }
}
