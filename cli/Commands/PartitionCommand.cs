using System.CommandLine;
using System.Text.Json;
using Holdfast.Cli.Display;
using Holdfast.Embedded;
using Holdfast.Engine.Partitioning;
using Holdfast.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class PartitionCommand : ScenarioCommand
{
    private static readonly JsonSerializerOptions JsonOptions =
        new() { PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower, WriteIndented = true };

    private readonly Option<int?> workers =
        CommonOptions.Count(
            "--workers",
            "The number of workers to divide the entities among (default: one per core).",
            1,
            Partition.MostParts);

    public PartitionCommand()
        : base("partition", "Compare the strategies for dividing a scenario's entities among workers.")
    {
        Add(workers);
        Add(CommonOptions.Json);
        SetAction(Compare);
    }

    private static PartitionReport Try(Strategy strategy, LoadedScenario scenario, int parts)
    {
        var partOfEntity = Partitioner.Assign(strategy, scenario.Model, parts, scenario.Plan.Seed, scenario.Traffic);
        return Partition.Judge(strategy, scenario.Traffic.Value, partOfEntity, parts);
    }

    private static string[] Format(PartitionReport report) =>
        [report.Strategy, $"{report.Cut:0.00%}", $"{report.Balance:0.000}", $"{report.LoadBalance:0.000}"];

    private int Compare(ParseResult parsed)
    {
        var scenario = ValidScenario.Load(SourceOf(parsed), Messages.Show);
        var parts = Math.Min(parsed.GetValue(workers) ?? Environment.ProcessorCount, scenario.Plan.Entities);
        var reports = Enum.GetValues<Strategy>()
            .Where(strategy => parts > 0 && strategy is not (Strategy.Auto or Strategy.Map))
            .Where(strategy => strategy != Strategy.Spatial || scenario.Model.PositionOf(0) is not null)
            .Select(strategy => Try(strategy, scenario, parts))
            .ToList();
        reports.AddRange(scenario.Plan.Partition is { Strategy: "map" } own ? [own] : []);

        if (parsed.GetValue(CommonOptions.Json))
        {
            StandardOutput.WriteJson(JsonSerializer.SerializeToUtf8Bytes(reports, JsonOptions));
            return ExitCode.Done;
        }

        string[] headings = ["Strategy", "Traffic cut", "Balance of entities", "Balance of load"];
        StandardOutput.WriteColumns([headings, .. reports.Select(Format)], hasFigures: true);
        Console.WriteLine($"\nFor {Messages.Count(parts, "part")}. A balance is the largest part over the mean.");
        return ExitCode.Done;
    }
}
