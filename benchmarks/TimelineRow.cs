using System.Text.Json.Nodes;

namespace Holdfast.Benchmarks;

/// <summary>One line of a run's <c>timeline.jsonl</c>.</summary>
internal sealed record TimelineRow(int Steps, double Milliseconds, double WorkMilliseconds)
{
    public static List<TimelineRow> ReadAll(IEnumerable<string> lines) =>
    [
        .. lines.Select(line => JsonNode.Parse(line)!)
            .Select(round => new TimelineRow((int)round["steps"]!, (double)round["ms"]!, SumWork(round))),
    ];

    private static double SumWork(JsonNode round) => round["work"]!.AsObject().Sum(worker => (double)worker.Value!);
}
