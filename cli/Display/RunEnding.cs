using System.CommandLine;
using Holdfast.Cli.Commands;
using Holdfast.Cli.Sweeps;
using Holdfast.Results;
using Holdfast.Results.Sweeps;

namespace Holdfast.Cli.Display;

/// <summary>What a command that has waited for a run says at its end.</summary>
/// <param name="Folder">Where the results are, or null if none were written.</param>
/// <param name="ResumeArguments">What follows 'holdfast resume' to go on with it.</param>
internal sealed record RunEnding(RunSummary Summary, byte[] Json, string? Folder, string ResumeArguments)
{
    /// <summary>Null unless the run is a sweep that has completed.</summary>
    public SweepComparison? Sweep { get; init; }

    /// <summary>For a run in this process.</summary>
    public static RunEnding InFolder(RunSummary summary, string folder, Notices notices)
    {
        notices.Show(summary);
        return new RunEnding(summary, SummaryJson.Write(summary), folder, Messages.Quoted(folder));
    }

    /// <returns>The exit code.</returns>
    public async Task<int> Show(ParseResult parsed, bool wasInterrupted)
    {
        if (parsed.GetValue(CommonOptions.Json))
        {
            StandardOutput.WriteJson(Json);
        }
        else if (Sweep is not null)
        {
            RankingTable.Show(Sweep, Folder!);
        }
        else if (Summary is { Status: RunStatus.Completed, Study: not null } && Folder is not null)
        {
            FindingsText.Show(Summary, Folder);
        }
        else if (Summary.Status == RunStatus.Completed && Folder is not null)
        {
            await ResultTable.Show(Summary, Folder);
        }

        ShowError(Summary, parsed.GetValue(CommandRunner.Verbose));
        ShowWhatIsLeft(wasInterrupted);
        return CodeOf(Summary, wasInterrupted);
    }

    public static int CodeOf(RunSummary summary, bool wasInterrupted) => summary switch
    {
        { Status: RunStatus.Completed } => ExitCode.Done,
        { IsBadInput: true } => ExitCode.BadInput,
        { Error: not null } or { Status: RunStatus.Failed } => ExitCode.Failed,
        { Status: RunStatus.Cancelled } when !wasInterrupted => ExitCode.Failed,
        _ => ExitCode.Interrupted,
    };

    public static void ShowError(RunSummary summary, bool isVerbose)
    {
        if (summary is { IsBadInput: true, Error: { } problems })
        {
            Array.ForEach(problems.Split('\n'), problem => Messages.Error(problem));
        }
        else if (summary.Error is not null || summary.Status == RunStatus.Failed)
        {
            Messages.Error(summary.Error ?? "The run failed.", isVerbose ? summary.ErrorDetails : null);
        }
    }

    private void ShowWhatIsLeft(bool wasInterrupted)
    {
        if (Summary.Status == RunStatus.Completed || Summary.IsBadInput)
        {
            return;
        }

        var opening = wasInterrupted ? "Interrupted. " : "";
        if (!Summary.IsOver)
        {
            var state = Summary.IsActive
                ? "will be suspended after its step"
                : $"is suspended at step {Summary.Steps:N0}";
            Messages.Say($"{opening}The run {state}. To go on: holdfast resume {ResumeArguments}");
            return;
        }

        var cause = Summary.Status == RunStatus.Cancelled ? "The run was cancelled. " : "";
        Messages.Say(
            $"{opening}{cause}{Folder} holds {Messages.Count(Summary.FinishedIterations, "finished iteration")}.");
        if (!Summary.IsFinal)
        {
            Messages.Say($"Its checkpoints are kept. To try again from the last: holdfast resume {ResumeArguments}");
        }
    }
}
