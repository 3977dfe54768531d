using System.Text.Json.Nodes;

namespace Holdfast.Results;

/// <summary>Writes <c>decisions.jsonl</c>.</summary>
public static class DecisionFile
{
    public static Task<long> Append(IRunStore store, long length, IReadOnlyList<Decision> decisions) =>
        JsonLinesFile.Append(store, ResultNames.Decisions, length, decisions.Select(ToJson));

    private static JsonObject ToJson(Decision decision)
    {
        var (reason, without, with, cost) = decision.Prospect;
        var json = new JsonObject
        {
            ["kind"] = decision.Kind.ToString().ToLowerInvariant(),
            ["epoch"] = decision.Epoch,
            ["round"] = decision.Round,
            ["step"] = decision.Step,
            ["reason"] = reason,
        };
        if (decision.Kind is DecisionKind.Vote or DecisionKind.Repair)
        {
            json["shard"] = decision.Shard;
            json["worker"] = decision.From ?? decision.To;
            return json;
        }

        if (decision.Kind == DecisionKind.Move)
        {
            json["tiles"] = decision.Tiles;
        }
        else
        {
            json["from"] = decision.From;
            json["to"] = decision.To;
            json["winner"] = decision.Winner;
        }

        json["forecast"] =
            new JsonObject { ["step-without"] = Round(without), ["step"] = Round(with), ["cost"] = Round(cost) };
        json["outcome"] = new JsonObject { ["step"] = Round(decision.Seconds), ["cost"] = Round(decision.CostSeconds) };
        return json;
    }

    private static double? Round(double? seconds) =>
        seconds is { } known && double.IsFinite(known) ? Math.Round(known, 9) : null;
}
