namespace Holdfast.Sdk.Processes;

/// <summary>Says in words what an entity's processes are waiting for.</summary>
internal static class WaitingProcesses
{
    /// <returns>How many of each method wait for each thing, in alphabetical order.</returns>
    public static IEnumerable<KeyValuePair<(string Process, string Awaited), int>> Count(ProcessTable table) =>
        Enumerable.Range(0, table.Records.Length)
            .Where(slot => table.Records[slot] is { State: ProcessState.Waiting, FirstWait: not ProcessRecord.None })
            .CountBy(slot => (Process: table.MethodOf(slot), Awaited: Describe(table, slot)))
            .OrderBy(each => each.Key.Process, StringComparer.Ordinal)
            .ThenBy(each => each.Key.Awaited, StringComparer.Ordinal);

    private static string Describe(ProcessTable table, int process)
    {
        string? text = null;
        for (var slot = table.Records[process].FirstWait; slot != ProcessRecord.None; slot = table.Waits[slot].Next)
        {
            var awaited = Describe(table, table.Waits[slot]);
            text = text is null ? awaited : $"{awaited} or {text}";
        }

        return text!;
    }

    private static string Describe(ProcessTable table, in WaitRecord wait) => wait.Kind switch
    {
        WaitKind.Delay => "a delay",
        WaitKind.PausedDelay => "the server that it was pre-empted from",
        WaitKind.Take => table.FacilityAt(wait.Target).Name,
        WaitKind.Put => $"room in {table.FacilityAt(wait.Target).Name}",
        _ => $"the end of {table.MethodOf(wait.Target)}",
    };
}
