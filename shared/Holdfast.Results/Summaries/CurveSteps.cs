using Holdfast.Results.Parts;

namespace Holdfast.Results.Summaries;

/// <summary>Finds the steps at which a table of curves is described, from the headers of its parts.</summary>
internal sealed class CurveSteps(int mostSteps)
{
    private const int FewestTimes = 1000;

    private readonly SortedSet<double> steps = [];
    private double lastStep = double.NegativeInfinity;
    private int mostRows;

    /// <summary>The longest run of steps so far. Most iterations repeat it, and can be skipped.</summary>
    private StepRun known;

    /// <param name="mostSteps">Later steps are left out.</param>
    /// <returns>Null unless each row's step is after that of the row before it in its iteration.</returns>
    public static async Task<List<double>?> Find(TableGroups groups, CellKind kind, int mostSteps)
    {
        var found = new CurveSteps(mostSteps);
        var iteration = 0;
        var rows = 0;
        var before = 0.0;
        await foreach (var (entry, _) in groups.List())
        {
            if (entry.Iteration != iteration)
            {
                iteration = entry.Iteration;
                rows = 0;
                before = double.NegativeInfinity;
            }

            foreach (var run in entry.Steps)
            {
                if (!(run.First > before))
                {
                    return null;
                }

                before = run.First + (run.Count - 1);
                found.Add(run);
            }

            rows += entry.Rows;
            found.mostRows = Math.Max(found.mostRows, rows);
            found.lastStep = Math.Max(found.lastStep, before);
        }

        return found.List(kind);
    }

    /// <summary>
    /// Every step that any iteration has. Times that differ from one iteration to the next would be too many, and give
    /// way to evenly spaced ones.
    /// </summary>
    private List<double> List(CellKind kind)
    {
        var count = Math.Min(Math.Max(mostRows, FewestTimes), mostSteps);
        if (kind != CellKind.Real || steps.Count <= count)
        {
            return [.. steps];
        }

        var spacing = (lastStep - steps.Min) / (count - 1);
        return [.. Enumerable.Range(0, count - 1).Select(place => steps.Min + (place * spacing)), lastStep];
    }

    private void Add(StepRun run)
    {
        for (var row = run.First == known.First ? known.Count : 0; row < run.Count; row++)
        {
            if (steps.Add(run.First + row) && steps.Count > mostSteps)
            {
                steps.Remove(steps.Max);
            }
        }

        known = run.Count > known.Count ? run : known;
    }
}
