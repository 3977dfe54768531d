using Spectre.Console;

namespace Holdfast.Cli.Display;

/// <summary>Shows a run's progress and the time that is left, on a terminal.</summary>
internal static class ProgressBar
{
    private static IAnsiConsole? terminal;

    /// <summary>The bar appears after the first round, so that warnings about the input stay above it.</summary>
    public static async Task<RunSummary> ShowDuring(Func<Action<RunSummary>, Task<RunSummary>> run)
    {
        var firstRound = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var bar = new ProgressTask(0, "Starting", maxValue: 1);
        var running = run(summary =>
        {
            bar.Description = summary.Iterations == 1
                ? $"Step {summary.Steps:N0}"
                : $"{summary.FinishedIterations:N0} of {summary.Iterations:N0} iterations";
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
                return await running;
            });
    }

    /// <summary>For an exit that does not wait for the bar to clear itself.</summary>
    public static void RestoreCursor() => terminal?.Cursor.Show();
}
