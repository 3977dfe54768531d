namespace Holdfast.Cli.Display;

/// <summary>Follows a run, and tells the user each warning once and each note when it changes.</summary>
internal sealed class Notices
{
    private readonly Lock gate = new();
    private readonly HashSet<string> warnings = [];
    private readonly List<string> inputWarnings = [];
    private string? note;

    public void Show(Problem problem)
    {
        lock (gate)
        {
            inputWarnings.Add($"{problem.Cause} {problem.Cure}");
            Messages.Show(problem);
        }
    }

    public void Show(RunSummary summary)
    {
        lock (gate)
        {
            foreach (var warning in summary.Warnings)
            {
                // A worker that reads the scenario finds the same things, in its own copy of the file.
                if (warnings.Add(warning)
                    && !inputWarnings.Exists(known => warning.EndsWith(known, StringComparison.Ordinal)))
                {
                    Messages.Say($"warning: {warning}");
                }
            }

            if (summary.Note is not null && summary.Note != note)
            {
                Messages.Say(summary.Note);
            }

            note = summary.Note;
        }
    }

    /// <param name="run">Is handed what to call with each summary.</param>
    public Task<T> ShowDuring<T>(Func<Action<RunSummary>, Task<T>> run) =>
        Console.IsErrorRedirected ? run(Show) : ProgressBar.ShowDuring(moveBar => run(moveBar + Show));
}
