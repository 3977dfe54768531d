using Holdfast.Embedded.Sweeps;
using Holdfast.Results.Sweeps;
using Holdfast.Scenarios.Sweeps;

namespace Holdfast.Cli.Sweeps;

/// <summary>The folder of a sweep that has ended. Its arms' saved scenarios are enough to run it again.</summary>
internal sealed record FinishedSweep(string Folder, SweepRecord Record)
{
    /// <param name="path">The folder, or its <c>sweep.json</c>.</param>
    /// <returns>Null if it is not that of a sweep.</returns>
    public static FinishedSweep? Find(string path)
    {
        var isRecord = Path.GetFileName(path) == SweepRecord.FileName;
        var folder = isRecord ? Path.Combine(Path.GetDirectoryName(path) ?? "", ".") : path;
        if (!SweepFolder.HoldsSweep(folder))
        {
            return null;
        }

        return SweepFolder.ReadRecord(folder) is { Verdict: not null } record
            ? new FinishedSweep(folder, record)
            : throw new CommandException(
                ExitCode.BadInput,
                $"{folder}: This sweep has not finished. Go on with it first, by 'holdfast resume'.");
    }

    public string ResultsOf(ArmRecord arm) => Path.Combine(Folder, arm.Folder);

    public List<Arm> ListArms() => Record.Arms.ConvertAll(arm => Arm.Saved(arm, ResultsOf(arm)));
}
