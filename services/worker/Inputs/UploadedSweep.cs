using Holdfast.Results;
using Holdfast.Results.Sweeps;
using Holdfast.Scenarios;
using Holdfast.Scenarios.Sweeps;

namespace Holdfast.Worker.Inputs;

/// <summary>Validates a sweep that came over the network, and puts each arm in the store as a point.</summary>
internal sealed class UploadedSweep(Guid run, IRunStore store, WorkerOptions options)
{
    /// <returns>An answer whose time is yet to be filled in.</returns>
    public async Task<RunPlanned> Plan(ScenarioUpload upload, Dictionary<string, byte[]> files)
    {
        var found = new List<Problem>();
        List<string> Lines(bool areWarnings) => LoadResult.Format(found, areWarnings);

        try
        {
            var design = SweepDesignJson.Read(files[upload.Sweep!]);
            var sweep = Check(design, upload, files, found.Add);
            sweep.EnsureOneRun();
            var record = sweep.Describe(design, Path.GetFileNameWithoutExtension(upload.Scenario)) with
            {
                Command = upload.Command,
            };
            var plan = CheckedSweep.Plan(sweep.Scenarios[0].Plan, record, await Save(sweep, record));
            return new RunPlanned(run, plan, LoadSeconds: 0) { Warnings = Lines(areWarnings: true) };
        }
        catch (SweepRefusedException refusal)
        {
            return new RunPlanned(run, Plan: null, LoadSeconds: 0)
            {
                Errors = [.. Lines(areWarnings: false), .. refusal.Message.Split('\n')],
                Warnings = Lines(areWarnings: true),
            };
        }
    }

    private CheckedSweep Check(
        SweepDesign design,
        ScenarioUpload upload,
        Dictionary<string, byte[]> files,
        Action<Problem> onProblem)
    {
        var arms = ArmGrid.Of(design);
        var ownFiles = design.Arms.Where(arm => arm.Files is not null).ToDictionary(arm => arm.Name, arm => arm.Files!);
        if (ownFiles.Count > 0 && (design.Vary.Count > 0 || !arms.TrueForAll(arm => ownFiles.ContainsKey(arm.Name))))
        {
            throw new SweepRefusedException("If one arm has its own 'files', all must, and there can be no 'vary'.");
        }

        byte[] Find(string name) => files.GetValueOrDefault(name)
            ?? throw new SweepRefusedException($"An arm names the file '{name}', which was not uploaded.");

        LoadResult Load(Arm arm) => ownFiles.GetValueOrDefault(arm.Name) is { } own
            ? UploadedScenario.Read(
                own.ToDictionary(file => file.Key, file => Find(file.Value)),
                new ScenarioUpload(ResultNames.Scenario, Population: null, Changes: []),
                options,
                source => source)
            : UploadedScenario.Read(files, upload, options, arm.ApplyTo);

        return CheckedSweep.Of(arms, Load, onProblem);
    }

    /// <returns>The hash of each arm's files.</returns>
    private async Task<List<string>> Save(CheckedSweep sweep, SweepRecord record)
    {
        var hashes = new List<string>();
        foreach (var (arm, scenario) in record.Arms.Zip(sweep.Scenarios))
        {
            // A planner that was thought dead must not rewrite the files of a run that has since started.
            var point = PointStore.Open(store, arm.Folder);
            hashes.Add((await RunInputs.FindWhole(point) ?? await RunInputs.Save(point, run, scenario)).Hash);
        }

        await store.Put(SweepRecord.FileName, record.Write());
        return hashes;
    }
}
