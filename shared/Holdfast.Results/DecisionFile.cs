using System.Text.Json;

namespace Holdfast.Results;

/// <summary>Writes <c>decisions.jsonl</c>.</summary>
public static class DecisionFile
{
    public static Task<long> Append(IRunStore store, long length, IReadOnlyList<Decision> decisions) =>
        JsonLinesFile.Append(store, ResultNames.Decisions, length, decisions, Write);

    private static void Write(Utf8JsonWriter json, Decision decision)
    {
        json.WriteString("kind", decision.Kind.ToString().ToLowerInvariant());
        json.WriteNumber("epoch", decision.Epoch);
        json.WriteNumber("round", decision.Round);
        json.WriteNumber("step", decision.Step);
        json.WriteString("reason", decision.Prospect.Reason);
        if (decision.Kind is DecisionKind.Vote or DecisionKind.Repair)
        {
            json.WriteNumber("shard", decision.Shard);
            json.WriteString("worker", decision.From ?? decision.To);
        }
        else
        {
            WriteAdvice(json, decision);
        }
    }

    private static void WriteAdvice(Utf8JsonWriter json, Decision decision)
    {
        if (decision.Kind == DecisionKind.Move)
        {
            json.WriteNumber("tiles", decision.Tiles);
        }
        else
        {
            json.WriteString("from", decision.From);
            json.WriteString("to", decision.To);
            json.WriteString("winner", decision.Winner);
        }

        json.WriteStartObject("forecast");
        WriteSeconds(json, "step-without", decision.Prospect.SecondsWithout);
        WriteSeconds(json, "step", decision.Prospect.SecondsWith);
        WriteSeconds(json, "cost", decision.Prospect.CostSeconds);
        json.WriteEndObject();
        json.WriteStartObject("outcome");
        WriteSeconds(json, "step", decision.Seconds);
        WriteSeconds(json, "cost", decision.CostSeconds);
        json.WriteEndObject();
    }

    private static void WriteSeconds(Utf8JsonWriter json, string key, double? seconds)
    {
        if (seconds is { } known && double.IsFinite(known))
        {
            json.WriteNumber(key, Math.Round(known, 9));
        }
        else
        {
            json.WriteNull(key);
        }
    }
}
