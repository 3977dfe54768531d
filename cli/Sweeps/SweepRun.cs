using System.CommandLine;
using Holdfast.Cli.Commands;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;
using Holdfast.Embedded;
using Holdfast.Embedded.Sweeps;
using Holdfast.Results.Sweeps;
using Holdfast.Worker.Inputs;

namespace Holdfast.Cli.Sweeps;

/// <summary>Takes a sweep from wherever it was left until it stops, and tells the user how it ended.</summary>
/// <param name="gateway">Null to run it in this process.</param>
internal sealed class SweepRun(SweepFolder sweep, GatewayClient? gateway, ParseResult parsed, Notices notices)
{
    /// <summary>Null if its arms were validated by an earlier command.</summary>
    public CheckedSweep? Checked { get; init; }

    private SweepRecord Record => sweep.Record;

    private int? Workers => parsed.GetValue(CommonOptions.Workers);

    /// <returns>The exit code.</returns>
    public async Task<int> Finish(CancellationToken cancel)
    {
        if (gateway is null)
        {
            Interruption.OfferToResume(sweep.Folder);
        }

        var code = ExitCode.Failed;
        RunSummary? last = null;
        try
        {
            last = Record.HasArmsToRun ? await RunArms(cancel) : null;
            code = last is null ? ExitCode.Done : Conclude(last, cancel.IsCancellationRequested);
        }
        catch (OperationCanceledException)
        {
            code = ExitCode.Interrupted;
        }
        finally
        {
            if (code != ExitCode.Done)
            {
                ShowWhatIsLeft(last, cancel.IsCancellationRequested);
            }
        }

        var comparison = code == ExitCode.Done ? await sweep.Compare() : null;
        if (parsed.GetValue(CommonOptions.Json))
        {
            StandardOutput.WriteJson(Record.Write());
        }
        else if (comparison is not null)
        {
            RankingTable.Show(comparison, sweep.Folder);
        }

        return code;
    }

    /// <returns>The summary of the last run.</returns>
    private async Task<RunSummary> RunArms(CancellationToken cancel)
    {
        if (Record.Format == SweepRecord.FirstFormat)
        {
            return await RunArmByArm(cancel);
        }

        Messages.Say(Checked?.Scenarios[0].Plan is { Stopping: not null } plan
            ? $"Running {Record.Arms.Count} arms, with at most {(long)Record.Arms.Count * plan.Iterations:N0} jobs."
            : $"Running {Record.Arms.Count} arms.");
        if (gateway is not null)
        {
            return await new RemoteSweep(sweep, gateway, notices).Finish(Checked, Workers, cancel);
        }

        var request = new ResumeRequest(sweep.Folder) { ChosenWorkers = parsed.GetValue(CommonOptions.Workers) };
        return await notices.ShowDuring(
            show => new EmbeddedSweep(sweep, request with { OnProgress = show }).Run(cancel));
    }

    private async Task<RunSummary> RunArmByArm(CancellationToken cancel)
    {
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            var (place, arm) = Record.Arms.Index().First(each => each.Item.Status != RunStatus.Completed);
            Messages.Say($"Arm {place + 1} of {Record.Arms.Count}: {arm.Name}");

            var run = new ArmRun(sweep, arm, Workers, notices);
            var summary = gateway is null ? await run.Here(cancel) : await run.On(gateway, cancel);
            notices.Show(summary);
            arm.Status = summary.Status;
            arm.Digest = summary.Digest;
            arm.Jobs = summary.FinishedIterations + summary.FailedIterations;
            sweep.Save();
            if (summary.Status != RunStatus.Completed || !Record.HasArmsToRun)
            {
                return summary;
            }
        }
    }

    private int Conclude(RunSummary last, bool wasInterrupted)
    {
        notices.Show(last);
        RunEnding.ShowError(last, parsed.GetValue(CommandRunner.Verbose));
        if (last.Status != RunStatus.Completed && Record.Format == SweepRecord.FirstFormat)
        {
            var arm = Record.Arms.First(arm => arm.Status != RunStatus.Completed);
            Messages.Say($"The arm '{arm.Name}' stopped ({Messages.Word(last.Status)}).");
        }

        return RunEnding.CodeOf(last, wasInterrupted);
    }

    private void ShowWhatIsLeft(RunSummary? last, bool wasInterrupted)
    {
        var done = last is { Arms.Count: > 0 } && Record.Looks is null
            ? ArmSummaries.CountFinished(last)
            : Record.Arms.Count(arm => arm.Status == RunStatus.Completed);
        var cluster = gateway is null ? "" : $" --cluster {Messages.Quoted(gateway.Url)}";
        Messages.Say(
            $"{(wasInterrupted ? "Interrupted. " : "")}The sweep has finished {done} of {Record.Arms.Count} arms. "
            + $"To go on: holdfast resume {Messages.Quoted(sweep.Folder)}{cluster}");
    }
}
