namespace Holdfast.Scenarios;

/// <summary>Reads the scenario's <c>faults</c>.</summary>
internal static class FaultKeys
{
    private const int MostFaults = 1000;
    private const double SlowestFactor = 1000;

    public static List<RehearsedFault> Read(SettingReader faults, ScenarioSource source, bool isReplicated)
    {
        var items = faults.Items();
        if (items.Count > 0 && source.MostFaultyWorker == 0)
        {
            faults.Error(
                "This cluster does not allow rehearsed faults.",
                "Remove 'faults', or ask the operator to set HOLDFAST_ALLOW_FAULTS.");
            return [];
        }

        if (items.Count > MostFaults)
        {
            faults.Error($"There are {items.Count} faults.", $"Give at most {MostFaults}.");
            return [];
        }

        return [.. items.Select(item => item.Map(keys => ReadFault(keys, source.MostFaultyWorker, isReplicated)))];
    }

    private static RehearsedFault ReadFault(MapReader keys, int mostWorker, bool isReplicated)
    {
        var kind = (RehearsalKind)keys["kind"].Choice(["kill", "slow", "corrupt"]);
        var factor = keys["factor"];
        if (factor.IsGiven && kind != RehearsalKind.Slow)
        {
            factor.Error("Only a slow fault has a factor.", "Remove 'factor'.");
        }

        var target = keys["target"];
        var chosen = (CorruptionTarget)target.Choice(["state", "batch", "output", "receivers", "silence"], fallback: 0);
        if (target.IsGiven && kind != RehearsalKind.Corrupt)
        {
            target.Error("Only a corrupt fault has a target.", "Remove 'target'.");
        }
        else if (chosen == CorruptionTarget.Silence && !isReplicated)
        {
            target.Error("Without replicas a silent worker would be waited for.", "Set replication.mode, or use kill.");
        }

        return new RehearsedFault(
            keys["worker"].Integer(min: 1, max: mostWorker),
            keys["step"].LongInteger(min: kind == RehearsalKind.Slow ? 0 : 1),
            kind,
            factor.Number(fallback: kind == RehearsalKind.Slow ? null : 1, min: 1, max: SlowestFactor))
        {
            Target = chosen,
        };
    }
}
