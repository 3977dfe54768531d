using System.Text.Json.Nodes;

namespace Holdfast.Results;

/// <summary>Writes <c>timeline.jsonl</c>. Each line stands alone, so a reader may start at any.</summary>
public static class TimelineFile
{
    public static Task<long> Append(IRunStore store, long length, IReadOnlyList<TimelineRound> rounds) =>
        JsonLinesFile.Append(store, ResultNames.Timeline, length, rounds.Select(ToJson));

    private static JsonObject ToJson(TimelineRound round)
    {
        var json = new JsonObject
        {
            ["round"] = round.Round,
            ["step"] = round.Step,
            ["steps"] = round.Steps,
            ["ms"] = Milliseconds(round.Seconds),
            ["work"] = ByWorker(round.WorkSeconds, seconds => Milliseconds(seconds)),
            ["marks"] = new JsonArray([.. round.Marks.Select(ToJson)]),
        };
        if (round.Recovery is { } recovery)
        {
            json["recovery"] =
                new JsonObject { ["ms"] = Milliseconds(recovery.Seconds), ["rollbacks"] = recovery.Rollbacks };
        }

        return json.With("efficiency", round.Efficiency is { } efficiency ? Math.Round(efficiency, 4) : null)
            .With("cpu", round.Cpu is null ? null : ByWorker(round.Cpu, ToJson));
    }

    private static JsonObject ToJson(TimelineMark mark) => new JsonObject
    {
        ["kind"] = mark.Kind.ToString().ToLowerInvariant(),
        ["text"] = mark.Text,
        ["worker"] = mark.Worker,
    }.With("step", mark.Step).With("back-to", mark.BackTo);

    private static JsonObject ToJson(CpuMeasure measure) => new JsonObject
    {
        ["share"] = Math.Round(Figure.OrZero(measure.Share), 1),
        ["used"] = Math.Round(Figure.OrZero(100 * measure.UsedSeconds / measure.Seconds), 1),
    }.With("speed", measure.FindSpeed() is { } speed && Figure.IsSound(speed) ? (float)speed : null);

    private static JsonObject ByWorker<T>(IEnumerable<KeyValuePair<string, T>> values, Func<T, JsonNode> convert)
    {
        var json = new JsonObject();
        foreach (var (worker, value) in values)
        {
            json[worker] = convert(value);
        }

        return json;
    }

    private static double Milliseconds(double seconds) => Math.Round(1000 * Figure.OrZero(seconds), 1);
}
