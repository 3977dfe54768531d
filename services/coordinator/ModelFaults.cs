namespace Holdfast.Coordinator;

internal static class ModelFaults
{
    /// <param name="iteration">Such as "iteration 7 of seed 1".</param>
    public static string Describe(string iteration, ModelFault fault)
    {
        var entity = fault.Entity is null ? "" : $", entity {fault.Entity}";
        var when = fault.Time is { } time ? $"time {time}" : $"step {fault.Step}";
        var scene = string.Concat((fault.Scene ?? []).Select(line => $"\n  {line}"));
        return $"The model failed in {iteration}, {when}{entity}: {fault.Cause}{scene}";
    }
}
