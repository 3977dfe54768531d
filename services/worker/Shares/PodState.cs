using System.Globalization;
using System.Text.Json.Nodes;

namespace Holdfast.Worker.Shares;

/// <summary>Reads what a resize needs from a Kubernetes pod. CPU is in thousandths of a core.</summary>
internal sealed class PodState(JsonNode? pod)
{
    public (long? Request, long? Limit) Wanted(string container)
    {
        var resources = Named(pod?["spec"]?["containers"], container)?["resources"];
        return (CpuOf(resources?["requests"]), CpuOf(resources?["limits"]));
    }

    public long? AppliedLimit(string container) =>
        CpuOf(Named(pod?["status"]?["containerStatuses"], container)?["resources"]?["limits"]);

    /// <returns>Null unless the kubelet has put off or failed the latest resize.</returns>
    public string? FindRefusal() => (pod?["status"]?["conditions"]?.AsArray() ?? [])
        .Where(condition => !((long?)condition?["observedGeneration"] < (long?)pod?["metadata"]?["generation"]))
        .Select(condition => ((string?)condition?["type"], (string?)condition?["reason"]) switch
        {
            ("PodResizePending", "Deferred") => "it was deferred, as the node has no room now",
            ("PodResizePending", "Infeasible") => "it is infeasible on this node",
            ("PodResizeInProgress", "Error") => "the kubelet failed to apply it",
            _ => null,
        })
        .FirstOrDefault(refusal => refusal is not null);

    private static JsonNode? Named(JsonNode? list, string name) =>
        list?.AsArray().FirstOrDefault(item => (string?)item?["name"] == name);

    /// <summary>The server writes a quantity in its own way: 1000m comes back as 1.</summary>
    private static long? CpuOf(JsonNode? amounts) => (string?)amounts?["cpu"] switch
    {
        null => null,
        [.. var digits, 'm'] => long.Parse(digits, CultureInfo.InvariantCulture),
        var cores => (long)Math.Round(1000 * double.Parse(cores, CultureInfo.InvariantCulture)),
    };
}
