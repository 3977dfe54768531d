using System.Text.Json.Nodes;

namespace Holdfast.Benchmarks;

/// <summary>One line of a run's <c>timeline.jsonl</c>.</summary>
internal sealed record TimelineRow(int Steps, double Milliseconds)
{
    public static List<TimelineRow> ReadAll(IEnumerable<string> lines) =>
    [
        .. lines.Select(line => JsonNode.Parse(line)!)
            .Select(round => new TimelineRow((int)round["steps"]!, (double)round["ms"]!)),
    ];
}
