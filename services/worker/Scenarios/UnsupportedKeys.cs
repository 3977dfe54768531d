namespace Holdfast.Worker.Scenarios;

/// <summary>Keys of the scenario format that this version cannot act on. None is passed over in silence.</summary>
internal static class UnsupportedKeys
{
    public static void Report(MapReader keys)
    {
        // These change only how long a run takes, so it can go on without them.
        string[] harmless = ["cpu"];
        foreach (var policy in harmless.Select(key => keys[key]).Where(policy => policy.IsGiven))
        {
            policy.Warn(
                $"This version does not support '{policy.Name}', which has no effect.",
                "The results are the same.");
        }
    }
}
