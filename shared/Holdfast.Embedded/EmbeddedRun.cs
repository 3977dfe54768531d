using System.Globalization;
using Holdfast.Scenarios;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;
using MassTransit;

namespace Holdfast.Embedded;

/// <summary>Runs a scenario in this process, through the same sagas and consumers as a cluster.</summary>
public static class EmbeddedRun
{
    /// <summary>Runs to the end, or until interrupted. A failed run keeps its iterations and checkpoints.</summary>
    /// <exception cref="BadInputException">The scenario or the folder cannot be used.</exception>
    public static Task<RunSummary> Run(RunRequest request, CancellationToken interrupt = default) =>
        Host(request, request.Folder, () => Prepare(request, interrupt), interrupt);

    /// <summary>
    /// Goes on from the newest checkpoint that is whole, or from the start. A completed run is left alone.
    /// </summary>
    /// <exception cref="BadInputException">The folder holds no run that this version can go on with.</exception>
    public static async Task<RunSummary> Resume(ResumeRequest request, CancellationToken interrupt = default)
    {
        var folder = request.CopyTo is null
            ? request.Folder
            : EarlierRun.Copy(request.Folder, request.CopyTo, request.MayOverwrite);
        return EarlierRun.SummaryIfCompleted(folder)
            ?? await TryConclude(folder)
            ?? await Host(request, folder, () => Prepare(request, folder, interrupt), interrupt);
    }

    /// <summary>Goes on from the checkpoint that a run kept, or else from a suspended run's newest.</summary>
    /// <exception cref="BadInputException">There is none, or the model does not allow a change.</exception>
    public static Task<RunSummary> Fork(ForkRequest request, CancellationToken interrupt = default) =>
        Host(request, request.Folder, () => Prepare(request, interrupt), interrupt);

    /// <summary>Writes a scenario of any kind as <c>scenario.yaml</c> and the files that it names.</summary>
    /// <returns>The paths written.</returns>
    /// <exception cref="BadInputException">The scenario or the folder cannot be used.</exception>
    public static IReadOnlyList<string> Convert(RunRequest request)
    {
        var scenario = ValidScenario.Load(request.Scenario, request.OnWarning);
        ResultFolder.Claim(request, scenario.Files, []).Write(scenario.Files.Resolved);
        return [.. scenario.Files.Resolved.Select(file => Path.Combine(request.Folder, file.Name))];
    }

    private static async Task<RunSummary> Host(
        FolderRequest request,
        string folder,
        Func<Task<Prepared>> prepare,
        CancellationToken interrupt)
    {
        // A program that calls this may have any culture. The change reaches all that the run starts, and no further.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Prepared? prepared = null;
        async Task<HostedWork> Prepare()
        {
            prepared = await prepare();
            return new HostedWork(prepared.Submission, prepared.Scenario);
        }

        try
        {
            var summary = await EmbeddedServices.Host(request, folder, Prepare, interrupt);
            return await new RunConclusion(prepared!.Work).Write(summary);
        }
        finally
        {
            prepared?.Work.Dispose();
        }
    }

    /// <returns>Null unless the run has only its summaries left to write.</returns>
    private static async Task<RunSummary?> TryConclude(string folder)
    {
        if (!File.Exists(Path.Combine(folder, ResultNames.Ending)))
        {
            return null;
        }

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        await EarlierRun.ReadInputs(folder);
        using var work = WorkFolder.Lock(folder);
        var conclusion = new RunConclusion(work);
        return await conclusion.FindEnding() is { } summary ? await conclusion.Write(summary) : null;
    }

    /// <summary>Loading writes nothing, so an interrupted run need not wait for it.</summary>
    private static Task<LoadedScenario> LoadUnlessInterrupted(
        ScenarioSource source,
        FolderRequest request,
        CancellationToken interrupt) =>
        Task.Run(() => ValidScenario.Load(source, request.OnWarning), interrupt).WaitAsync(interrupt);

    private static async Task<Prepared> Prepare(RunRequest request, CancellationToken interrupt)
    {
        var startedAt = DateTimeOffset.UtcNow;
        var source = request.Scenario with { MostFaultyWorker = request.Workers, Workers = request.Workers };
        var scenario = await LoadUnlessInterrupted(source, request, interrupt);
        var loadedAt = DateTimeOffset.UtcNow;

        var work = Claim(request, scenario);
        request.OnPlanned?.Invoke(scenario.Plan);

        // Otherwise every shard would wait while one cut the tiles.
        var isCut = scenario.Plan.Iterations == 1 && !scenario.Plan.NeedsJobs();
        var cutting = isCut ? Task.Run(() => scenario.Tiling.Value, CancellationToken.None) : Task.CompletedTask;
        var inputs = await work.Begin(NewId.NextGuid(), scenario, request.Command);
        await cutting;
        return new Prepared(scenario, Submit(scenario, inputs, startedAt, loadedAt), work);
    }

    private static async Task<Prepared> Prepare(ResumeRequest request, string folder, CancellationToken interrupt)
    {
        var startedAt = DateTimeOffset.UtcNow;
        var inputs = await EarlierRun.ReadInputs(folder);
        var source = new ScenarioSource(Path.Combine(folder, ResultNames.Scenario))
        {
            ExtraModels = request.ExtraModels,
        };
        var scenario = await LoadUnlessInterrupted(source, request, interrupt);
        var submission = Submit(scenario, inputs, startedAt, DateTimeOffset.UtcNow) with { IsResumed = true };
        return new Prepared(scenario, submission, WorkFolder.Lock(folder));
    }

    private static async Task<Prepared> Prepare(ForkRequest request, CancellationToken interrupt)
    {
        var startedAt = DateTimeOffset.UtcNow;
        var source = new ScenarioSource(Path.Combine(request.Original, ResultNames.Scenario));
        var origin = await ForkOrigin.Find(request.Original);
        var original = await LoadUnlessInterrupted(source, request with { OnWarning = null }, interrupt);
        await origin.EnsureUnchanged(original);
        await origin.EnsureComplete();

        var changes = ForkRules.Complete(request.Changes, origin.Manifest.Position.Steps);
        source = source with { Changes = changes, MostFaultyWorker = request.Workers, Workers = request.Workers };
        var scenario = await LoadUnlessInterrupted(source, request, interrupt);
        var problems = ForkRules.Check(original, scenario, origin.Manifest.Position.Steps, new Place(origin.Folder));
        if (problems.HasErrors)
        {
            throw new BadInputException(problems);
        }

        var work = Claim(request, scenario);
        var inputs = await work.Begin(NewId.NextGuid(), scenario, request.Command);
        await origin.CopyTo(request.Folder, inputs.Hash, work);
        var submission = Submit(scenario, inputs, startedAt, DateTimeOffset.UtcNow) with { IsResumed = true };
        return new Prepared(scenario, submission, work);
    }

    private static WorkFolder Claim(FolderRequest request, LoadedScenario scenario)
    {
        ResultFolder.Claim(request, scenario.Files, [.. ResultNames.RunRecords, .. scenario.ListResultFiles()]);
        return WorkFolder.Lock(request.Folder);
    }

    private static RunSubmitted Submit(
        LoadedScenario scenario,
        RunInputs inputs,
        DateTimeOffset startedAt,
        DateTimeOffset loadedAt)
    {
        var plan = scenario.Plan with { ScenarioHash = inputs.Hash };
        return new(inputs.Run, startedAt, MostWorkers: null)
        {
            Command = inputs.Command,
            Planned = new(inputs.Run, plan, (loadedAt - startedAt).TotalSeconds) { Warnings = scenario.Warnings },
        };
    }

    private sealed record Prepared(LoadedScenario Scenario, RunSubmitted Submission, WorkFolder Work);
}
