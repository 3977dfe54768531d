using System.Buffers;
using System.Text.Json;

namespace Holdfast.Results;

/// <summary>Writes <c>decisions.jsonl</c>. It tells of this one run, so it is no part of the digest.</summary>
public static class DecisionFile
{
    private const int Format = 1;

    /// <returns>The file's new length. Repeating the call changes nothing.</returns>
    public static async Task<long> Append(IRunStore store, long length, IReadOnlyList<Decision> decisions)
    {
        if (decisions.Count == 0)
        {
            return length;
        }

        var text = new ArrayBufferWriter<byte>();
        foreach (var decision in decisions)
        {
            Write(decision, text);
            text.Write("\n"u8);
        }

        try
        {
            await store.WriteTail(ResultNames.Decisions, length, text.WrittenMemory);
            return length + text.WrittenCount;
        }
        catch (StoreException lost) when (lost.Trouble == StoreTrouble.Damaged && length > 0)
        {
            // Earlier lines have gone, which is no reason to roll a run back.
            return await Append(store, 0, decisions);
        }
    }

    private static void Write(Decision decision, ArrayBufferWriter<byte> text)
    {
        using var json = new Utf8JsonWriter(text);
        json.WriteStartObject();
        json.WriteNumber("format", Format);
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

        json.WriteEndObject();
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
