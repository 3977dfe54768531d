using Spectre.Console;

namespace Holdfast.Cli.Display;

/// <summary>Shows a run's progress and the time that is left, on a terminal.</summary>
internal static class ProgressBar
{
    private static IAnsiConsole? terminal;

    /// <summary>The bar appears after the first round, so that warnings about the input stay above it.</summary>
    public static async Task<T> ShowDuring<T>(Func<Action<RunSummary>, Task<T>> run)
    {
        var firstRound = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var bar = new ProgressTask(0, "Starting", maxValue: 1);
        var running = run(summary =>
        {
            bar.Description = summary switch
            {
                { Status: RunStatus.Queued or RunStatus.Recovering } => summary.Status.ToString(),
                { Iterations: 1 } => $"Step {summary.Steps:N0}",
                _ => $"{summary.FinishedIterations:N0} of {summary.Iterations:N0} "
                    + (summary.Study is null ? "iterations" : "jobs"),
            };
            bar.Value = summary.Progress;
            firstRound.TrySetResult();
        });
        if (await Task.WhenAny(running, firstRound.Task) == running)
        {
            return await running;
        }

        terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        return await terminal.Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn())
            .StartAsync(async context =>
            {
                var shown = context.AddTask(bar.Description, maxValue: 1);
                shown.Value = bar.Value;
                bar = shown;
                Messages.WriteAboveBar = terminal.WriteLine;
                try
                {
                    return await running;
                }
                finally
                {
                    Messages.WriteAboveBar = null;
                }
            });
    }

    /// <summary>For an exit that does not wait for the bar to clear itself.</summary>
    public static void RestoreCursor() => terminal?.Cursor.Show();
}
