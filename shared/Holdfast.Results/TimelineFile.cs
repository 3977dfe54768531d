using System.Text.Json;

namespace Holdfast.Results;

/// <summary>Writes <c>timeline.jsonl</c>. Each line stands alone, so a reader may start at any.</summary>
public static class TimelineFile
{
    public static Task<long> Append(IRunStore store, long length, IReadOnlyList<TimelineRound> rounds) =>
        JsonLinesFile.Append(store, ResultNames.Timeline, length, rounds, Write);

    private static void Write(Utf8JsonWriter json, TimelineRound round)
    {
        json.WriteNumber("round", round.Round);
        json.WriteNumber("step", round.Step);
        json.WriteNumber("steps", round.Steps);
        json.WriteNumber("ms", Milliseconds(round.Seconds));
        json.WriteStartObject("work");
        foreach (var (worker, seconds) in round.WorkSeconds)
        {
            json.WriteNumber(worker, Milliseconds(seconds));
        }

        json.WriteEndObject();
        json.WriteStartArray("marks");
        foreach (var mark in round.Marks)
        {
            WriteMark(json, mark);
        }

        json.WriteEndArray();
        if (round.Recovery is { } recovery)
        {
            json.WriteStartObject("recovery");
            json.WriteNumber("ms", Milliseconds(recovery.Seconds));
            json.WriteNumber("rollbacks", recovery.Rollbacks);
            json.WriteEndObject();
        }

        if (round.Efficiency is { } efficiency)
        {
            json.WriteNumber("efficiency", Math.Round(efficiency, 4));
        }

        if (round.Cpu is not null)
        {
            WriteCpu(json, round.Cpu);
        }
    }

    private static void WriteMark(Utf8JsonWriter json, TimelineMark mark)
    {
        json.WriteStartObject();
        json.WriteString("kind", mark.Kind.ToString().ToLowerInvariant());
        json.WriteString("text", mark.Text);
        json.WriteString("worker", mark.Worker);
        if (mark.Step is { } step)
        {
            json.WriteNumber("step", step);
        }

        if (mark.BackTo is { } backTo)
        {
            json.WriteNumber("back-to", backTo);
        }

        json.WriteEndObject();
    }

    private static void WriteCpu(Utf8JsonWriter json, IReadOnlyDictionary<string, CpuMeasure> measures)
    {
        json.WriteStartObject("cpu");
        foreach (var (worker, measure) in measures)
        {
            json.WriteStartObject(worker);
            json.WriteNumber("share", Math.Round(Figure.OrZero(measure.Share), 1));
            json.WriteNumber("used", Math.Round(Figure.OrZero(100 * measure.UsedSeconds / measure.Seconds), 1));
            if (measure.FindSpeed() is { } speed && Figure.IsSound(speed))
            {
                json.WriteNumber("speed", (float)speed);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static double Milliseconds(double seconds) => Math.Round(1000 * Figure.OrZero(seconds), 1);
}
