using Holdfast.Embedded;
using Holdfast.Results.Sweeps;
using Holdfast.Scenarios;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Remote;

/// <summary>
/// A scenario that has been validated here. What is sent is its resolved files, so the cluster needs neither the
/// originals nor the changes.
/// </summary>
/// <param name="Inputs">The paths that it was read from.</param>
/// <param name="ResultFiles">Every file that a run of it could write.</param>
internal sealed record Upload(
    IReadOnlyList<(string Name, byte[] Bytes)> Files,
    IReadOnlyList<string> Inputs,
    IReadOnlyList<string> ResultFiles)
{
    /// <summary>What the user typed, for the run's summary.</summary>
    public string? Command { get; init; }

    /// <summary>Null unless the files are those of a sweep's arms.</summary>
    public SweepDesign? Sweep { get; init; }

    /// <exception cref="BadInputException">The scenario cannot be used.</exception>
    public static Upload Of(ScenarioSource source, Action<Problem> onWarning)
    {
        var scenario = ValidScenario.Load(source, onWarning);
        Display.FindingsText.AnnounceJobs(scenario.Plan);
        var resolved = scenario.Files.Resolved;
        var tables = scenario.ListResultFiles();
        return new Upload(
            ResolvedScenario.Of(scenario).Files,
            scenario.Files.Read,
            [.. resolved.Select(file => file.Name), .. tables]);
    }

    /// <summary>A file that several arms share is sent once.</summary>
    public static Upload Of(CheckedSweep arms, SweepRecord record)
    {
        // The checked arms hold one array for each content, so arrays are compared by reference.
        var scenario = arms.Scenarios[0].Files.Single(file => file.Name == ResultNames.Scenario);
        var sentAs = new Dictionary<byte[], string> { [scenario.Bytes] = scenario.Name };
        foreach (var (_, bytes) in arms.Scenarios.SelectMany(each => each.Files))
        {
            sentAs.TryAdd(bytes, $"file-{sentAs.Count}");
        }

        ArmDesign Describe(ArmRecord arm, ResolvedScenario own) => new(arm.Name)
        {
            Set = arm.Changes,
            Files = own.Files.ToDictionary(file => file.Name, file => sentAs[file.Bytes]),
        };

        return new Upload([.. sentAs.Select(file => (file.Value, file.Key))], [.. arms.Inputs], [.. arms.ResultFiles])
        {
            Command = record.Command,
            Sweep = new SweepDesign
            {
                Name = record.Name,
                Arms = [.. record.Arms.Zip(arms.Scenarios, Describe)],
                Baseline = record.Baseline,
                By = record.By,
                Greatest = record.Greatest,
                Percentile = record.Percentile,
                Within = record.Within,
            },
        };
    }

    public HttpRequestMessage RequestTo(string path)
    {
        var form = new MultipartFormDataContent();
        foreach (var (name, bytes) in Files)
        {
            form.Add(new ByteArrayContent(bytes), name == ResultNames.Scenario ? "scenario" : "file", name);
        }

        if (Sweep is not null)
        {
            form.Add(new ByteArrayContent(SweepDesignJson.Write(Sweep)), "sweep");
        }

        if (Command is not null)
        {
            form.Add(new StringContent(Command), "command");
        }

        // Without this, a refusal of a large upload would be seen as a broken connection.
        return new HttpRequestMessage(HttpMethod.Post, path) { Content = form, Headers = { ExpectContinue = true } };
    }
}
