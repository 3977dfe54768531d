using System.Globalization;
using System.Text.Json;
using Holdfast.Embedded.Sweeps;
using Holdfast.Results.Sweeps;
using Holdfast.Scenarios;
using Holdfast.Scenarios.Sweeps;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>
/// Runs a scenario from a program or a test. Runs in one process, in turn or at once, share no state.
/// </summary>
public sealed record Simulation
{
    private Simulation()
    {
    }

    /// <summary>Threads; one for each core if null.</summary>
    public int? Workers { get; init; }

    /// <summary>Where the result files stay. If null they are read and removed.</summary>
    public string? Folder { get; init; }

    private ScenarioSource? Source { get; init; }

    private ModelDefinition? Own { get; init; }

    private IReadOnlyList<ScenarioChange> Changes { get; init; } = [];

    /// <summary>Of a scenario file of any kind that <c>holdfast run</c> takes.</summary>
    public static Simulation Of(string scenarioPath) => new() { Source = new ScenarioSource(scenarioPath) };

    /// <summary>Of a model in the calling program, with no file.</summary>
    public static Simulation Of<TModel>(Func<MapReader, TModel> create)
        where TModel : Model => new() { Own = ModelDefinition.For(typeof(TModel).Name, create) };

    /// <summary>A copy with one key changed, as by <c>--set</c>. Text is read as YAML.</summary>
    public Simulation With(string key, object value) =>
        this with { Changes = [.. Changes, new(key, value as string ?? JsonSerializer.Serialize(value), "With")] };

    /// <summary>A copy that runs each row of a CSV file of points, as <c>sweep --design</c> does.</summary>
    public Simulation WithDesign(string path) => With("study", new { design = path });

    /// <summary>A copy that analyses sensitivity, as <c>holdfast sensitivity</c> does.</summary>
    /// <param name="ranges">The path of a file of ranges.</param>
    /// <param name="method">lhs, morris or sobol.</param>
    /// <param name="by">The outcomes. All of the model's metrics if there are none.</param>
    public Simulation WithSensitivity(string ranges, string method, int points, params string[] by) =>
        With("study", new { ranges, method, points, by });

    /// <summary>A copy that fits parameters to data, as <c>holdfast calibrate</c> does.</summary>
    /// <param name="ranges">The path of a file of ranges.</param>
    /// <param name="observed">That of the data.</param>
    public Simulation WithCalibration(string ranges, string observed, int particles, int budget) =>
        With("study", new { ranges, observed, particles, budget });

    /// <summary>A copy that stops once a mean is known to a share of itself, as with <c>--precision</c>.</summary>
    /// <param name="greatest">For a sweep: whether the greatest mean is best.</param>
    public Simulation WithPrecision(double within, string by, bool greatest = false) =>
        With("precision", new { within, by, greatest });

    /// <exception cref="BadInputException">The scenario or the folder cannot be used.</exception>
    /// <exception cref="SimulationException">The run failed.</exception>
    public async Task<SimulationResult> Run(CancellationToken cancel = default)
    {
        var scratch = Directory.CreateTempSubdirectory("holdfast-");
        try
        {
            var source = (Source ?? WriteScenario(scratch.FullName)) with { Changes = Changes };
            var request = new RunRequest(source, Folder ?? Path.Join(scratch.FullName, "results"))
            {
                OnInterrupt = Folder is null ? RunChange.Cancel : RunChange.Suspend,
            };
            var summary = await EmbeddedRun.Run(request with { ChosenWorkers = Workers }, cancel);
            return new SimulationResult(EnsureCompleted(summary, cancel), request.Folder, isKept: Folder is not null);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Runs variants of the scenario with the same seed, as one run, and compares them.</summary>
    /// <exception cref="BadInputException">The design, an arm or the folder cannot be used.</exception>
    /// <exception cref="SimulationException">The run failed.</exception>
    public async Task<SweepResult> Sweep(SweepDesign design, CancellationToken cancel = default)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var scratch = Directory.CreateTempSubdirectory("holdfast-");
        try
        {
            var source = (Source ?? WriteScenario(scratch.FullName)) with { Changes = Changes };
            var request = new ResumeRequest(Folder ?? Path.Join(scratch.FullName, "results"))
            {
                OnInterrupt = Folder is null ? RunChange.Cancel : RunChange.Suspend,
                ExtraModels = source.ExtraModels,
            };
            request = request with { ChosenWorkers = Workers };
            source = source with { MostFaultyWorker = request.Workers, Workers = request.Workers };
            var (arms, record) = await Task.Run(() => Check(design, source), cancel).WaitAsync(cancel);

            using var sweep = SweepFolder.Claim(request, record, arms.Inputs, arms.ResultFiles);
            await EmbeddedSweep.Begin(sweep, arms);
            var summary = EnsureCompleted(await new EmbeddedSweep(sweep, request).Run(cancel), cancel);
            await sweep.Compare();
            return new SweepResult(summary, sweep, isKept: Folder is not null);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static RunSummary EnsureCompleted(RunSummary summary, CancellationToken cancel)
    {
        if (summary.Status != RunStatus.Completed)
        {
            cancel.ThrowIfCancellationRequested();
            throw new SimulationException(summary);
        }

        return summary;
    }

    private static (CheckedSweep Arms, SweepRecord Record) Check(SweepDesign design, ScenarioSource source)
    {
        var found = new List<Problem>();
        try
        {
            var arms = CheckedSweep.Of(ArmGrid.Of(design), arm => LoadResult.Of(arm.ApplyTo(source)), found.Add);
            arms.EnsureOneRun();
            return (arms, arms.Describe(design, Path.GetFileNameWithoutExtension(source.Path)));
        }
        catch (SweepRefusedException refusal)
        {
            var problems = new Problems();
            found.FindAll(each => !each.IsWarning).ForEach(each => problems.Error(each.Place, each.Cause, each.Cure));
            problems.Error(new Place(source.Path), refusal.Message, cure: "");
            throw new BadInputException(problems);
        }
    }

    private ScenarioSource WriteScenario(string folder)
    {
        var path = Path.Join(folder, ResultNames.Scenario);
        File.WriteAllText(path, $"model: {JsonSerializer.Serialize(Own!.Name)}");
        return new ScenarioSource(path) { ExtraModels = [Own] };
    }
}

/// <summary>A run did not complete. The message is its error.</summary>
public sealed class SimulationException(RunSummary summary) : Exception(summary.Error)
{
    public RunSummary Summary => summary;
}
