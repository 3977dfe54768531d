namespace Holdfast.Scenarios;

/// <summary>Reads the scenario's <c>cpu</c>.</summary>
internal static class CpuKeys
{
    private const double GreatestBudget = 1e6;
    private const double ShortestInterval = 0.1;

    /// <param name="workers">Null if it is not known yet.</param>
    public static CpuSettings Read(MapReader keys, int? workers, bool isReplicated, bool isCommand)
    {
        var usual = new CpuSettings();
        var policy = keys["policy"];
        var total = keys["total"];
        var interval = keys["interval"];
        var settings = new CpuSettings(
            (CpuPolicy)policy.Choice(["none", "fixed", "naive", "arma"], fallback: 0),
            total.Number(fallback: usual.Total, min: CpuSettings.LeastShare, max: GreatestBudget),
            PolicyKeys.ReadSeconds(interval, usual.IntervalSeconds))
        {
            Hosts = keys["hosts"].Map(hosts => hosts.Keys.ToDictionary(
                host => host,
                host => hosts[host].Number(min: CpuSettings.LeastShare, max: GreatestBudget))),
        };
        if (settings.IntervalSeconds < ShortestInterval)
        {
            interval.Error("Shares change only between rounds.", "Give an interval of at least 100ms.");
        }

        if (settings.Policy != CpuPolicy.None && isReplicated)
        {
            policy.Warn("A replicated run has no CPU shares, as a slow copy would be dropped.", "Remove 'cpu'.");
            return usual;
        }

        if (settings.Policy > CpuPolicy.Fixed && isCommand)
        {
            policy.Warn("A command's CPU time is not measured, so its workers get equal shares.", "Use 'fixed'.");
            settings = settings with { Policy = CpuPolicy.Fixed };
        }

        // Workers that are counted before the run are all on this host.
        var here =
            new CpuSettings(settings.Policy, settings.Hosts.GetValueOrDefault(WorkerNames.Host, settings.Total));
        if (workers is { } count && here.DescribeShortage(count) is { } shortage)
        {
            total.Error(shortage, "Raise it, or lower --workers.");
        }

        return settings;
    }
}
