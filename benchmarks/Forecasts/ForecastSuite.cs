using System.Text.Json.Nodes;
using Holdfast.Profiler.Keeping;

namespace Holdfast.Benchmarks.Forecasts;

/// <summary>The profiler's forecasts against the last value, and what they cost.</summary>
internal static class ForecastSuite
{
    private const string Accuracy = "forecasts/outbreak";
    private const string Scale = "forecasts/thousand-workers";
    private const int Farms = 200_000;
    private const int Workers = 2;
    private const int TrainingSeeds = 4;
    private const int FirstUnseenSeed = 101;

    public static Suite Suite { get; } = new([Accuracy, Scale], Run);

    private static void Run(Bench bench)
    {
        if (bench.Options.Includes(Accuracy))
        {
            var folder = Directory.CreateTempSubdirectory("holdfast-forecasts-");
            try
            {
                MeasureAccuracy(bench, folder.FullName);
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }

        if (bench.Options.Includes(Scale))
        {
            LargeCluster.Measure();
        }
    }

    private static void MeasureAccuracy(Bench bench, string folder)
    {
        var outbreak = new LargeOutbreak(folder, Farms);
        var trained = Path.Combine(folder, "trained");
        for (var seed = 1; seed <= TrainingSeeds; seed++)
        {
            // Runs this short could not afford to train within the usual budget.
            Console.Error.WriteLine($"Training on seed {seed}.");
            RunWith(bench, outbreak.Scenario(seed), trained, perMille: "1000");
        }

        List<string[]> rows =
            [["Start", "Seed", "Seconds", "Steps", "Judged", "Rounds", "Learned", "Forecast", "Last value"]];
        foreach (var seed in Enumerable.Range(FirstUnseenSeed, bench.Options.Repeats))
        {
            // Each run gets its own copy, so that none has seen its seed or another's that is measured.
            Console.Error.WriteLine($"Measuring seed {seed}.");
            var copy = Path.Combine(folder, $"seed-{seed}");
            Copy(trained, copy);
            rows.Add(Describe("trained", RunWith(bench, outbreak.Scenario(seed), copy)));
            rows.Add(Describe("untrained", RunWith(bench, outbreak.Scenario(seed), cache: "none")));
        }

        rows.Add(["the paper's", "", "", "", "", "", "", "85.4%", ""]);
        Console.WriteLine($"{Farms:N0} farms on {Workers} workers, trained on {TrainingSeeds} seeds.\n");
        TextTable.Print(rows);
    }

    private static JsonNode RunWith(Bench bench, string scenario, string cache, string? perMille = null)
    {
        var cacheBefore = Environment.GetEnvironmentVariable(FolderKnowledgeStore.Variable);
        var perMilleBefore = Environment.GetEnvironmentVariable(LearningBudget.Variable);
        Environment.SetEnvironmentVariable(FolderKnowledgeStore.Variable, cache);
        Environment.SetEnvironmentVariable(LearningBudget.Variable, perMille);
        try
        {
            return bench.Run(scenario, Workers);
        }
        finally
        {
            Environment.SetEnvironmentVariable(FolderKnowledgeStore.Variable, cacheBefore);
            Environment.SetEnvironmentVariable(LearningBudget.Variable, perMilleBefore);
        }
    }

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(from);
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(to, Path.GetRelativePath(from, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }
    }

    private static string[] Describe(string start, JsonNode summary)
    {
        var forecasts = summary["forecasts"];
        return
        [
            start,
            $"{summary["seed"]}",
            $"{(double?)summary["seconds"]?["simulate"]:0.0}",
            $"{summary["steps"]}",
            $"{forecasts?["steps"]}",
            $"{forecasts?["rounds"]}",
            $"{forecasts?["learned-rounds"]}",
            $"{(double?)forecasts?["accuracy"]:0.0%}",
            $"{(double?)forecasts?["last-value-accuracy"]:0.0%}",
        ];
    }
}
