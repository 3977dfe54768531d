namespace Holdfast.Coordinator;

/// <summary>Passes the resource-manager's shares on to the workers, for as long as it is heard.</summary>
public sealed partial class RunState
{
    /// <summary>It answers each round, so long rounds alone are no sign that it has gone.</summary>
    private const int MostUnansweredRounds = 4;

    private static readonly TimeSpan LongestManagersSilence = TimeSpan.FromSeconds(3);

    public void Consider(SharesAdvised advised, DateTimeOffset now)
    {
        var advice = Rounds!.Advice;
        var areSound = advised.Shares.Values.All(share => share is >= CpuSettings.LeastShare and <= 100);
        if (areSound && advised.Basis.Epoch == Epoch && advised.Basis.Round >= advice.SharesRound)
        {
            advice.Shares = advised.Shares;
            advice.SharesRound = advised.Basis.Round;
            advice.SharesAt = now;
        }
    }

    /// <summary>Workers that come later are taken in only while each can have the least share.</summary>
    public void AffordJoiners()
    {
        if (Plan!.Cpu.Policy != CpuPolicy.None)
        {
            Crew.Limit = Math.Min(Crew.Limit ?? int.MaxValue, Plan.Cpu.CountAffordable());
        }
    }

    private Dictionary<string, double>? ChooseShares(RoundOpened round, DateTimeOffset now)
    {
        var cpu = Plan!.Cpu;
        var advice = Rounds!.Advice;
        var workers = Rounds.Workers;
        if (cpu.Policy == CpuPolicy.None)
        {
            return null;
        }

        advice.SharesAt ??= now;
        if (round.Round - advice.SharesRound > MostUnansweredRounds && now - advice.SharesAt > LongestManagersSilence)
        {
            History.Warn(["The resource-manager did not answer, so for a time the workers had no CPU caps."]);
            return [];
        }

        // Until the manager has heard of every worker, they share alike.
        var equal = Math.Clamp(cpu.Total / workers.Count, CpuSettings.LeastShare, CpuSettings.GreatestShare);
        var isAdvised = workers.All(advice.Shares.ContainsKey);
        return workers.ToDictionary(worker => worker, worker => isAdvised ? advice.Shares[worker] : equal);
    }

    private Dictionary<string, CpuMeasure>? ListCpuMeasures() => Plan!.Cpu.Policy == CpuPolicy.None
        ? null
        : Rounds!.Reports
            .Where(report => report.Measure.Cpu is not null)
            .OrderBy(report => report.Shard)
            .ToDictionary(report => Rounds.Workers[report.Shard], report => report.Measure.Cpu!);

    private double? FindRoundsEfficiency()
    {
        var kept = Rounds!.Reports.Sum(each => each.Events);
        var undone = Rounds.Reports.Sum(each => each.Undone);
        return Plan!.IsOptimistic && kept + undone > 0 ? (double)kept / (kept + undone) : null;
    }
}
