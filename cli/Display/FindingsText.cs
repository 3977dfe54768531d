using Holdfast.Results.Studies;

namespace Holdfast.Cli.Display;

/// <summary>What a study says before it starts, and what it ends with.</summary>
internal static class FindingsText
{
    public static void AnnounceJobs(RunPlan plan)
    {
        if (plan.Study is { } study)
        {
            var jobs = study.Method == StudyMethod.Abc
                ? $"one simulation each, to find {Messages.Count(study.Size, "particle")}"
                : $"{Messages.Count(study.Points, "point")} with {Messages.Count(study.Iterations, "iteration")} each";
            Messages.Say($"The study has {Messages.Count(plan.Iterations, "job")}: {jobs}.");
        }
        else if (plan.Stopping is not null)
        {
            Messages.Say($"The run has at most {Messages.Count(plan.Iterations, "job")}.");
        }
    }

    public static void Show(Findings findings)
    {
        foreach (var (title, headings, rows) in findings.Tables)
        {
            Console.WriteLine(Messages.Printable(title));
            StandardOutput.WriteColumns([headings, .. rows], hasFigures: true);
            Console.WriteLine();
        }

        findings.Notes.ForEach(note => Console.WriteLine(Messages.Printable(note)));
    }

    public static void Show(RunSummary summary, string folder)
    {
        Show(Findings.Read(File.ReadAllBytes(Path.Combine(folder, ResultNames.Findings))));
        var work = $"{Messages.Count(summary.FinishedIterations, "job")} on "
            + Messages.Count(summary.Workers.Count, "worker");
        Console.WriteLine($"Ran {work} in {summary.TotalSeconds:0.0} s. Seed {summary.Seed}, digest {summary.Digest}.");
        Console.WriteLine($"The results are in {Messages.Printable(folder)}");
    }
}
