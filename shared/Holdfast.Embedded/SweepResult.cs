using Holdfast.Embedded.Sweeps;
using Holdfast.Results;
using Holdfast.Results.Comparisons;

namespace Holdfast.Embedded;

/// <summary>What a completed <see cref="Simulation.Sweep"/> gave.</summary>
public sealed class SweepResult
{
    /// <param name="isKept">If not, the files are about to go, and are taken into memory.</param>
    internal SweepResult(RunSummary summary, SweepFolder sweep, bool isKept)
    {
        var arms = new OrderedDictionary<string, SimulationResult>();
        foreach (var arm in sweep.Record.Arms)
        {
            var folder = sweep.ResultsOf(arm);
            var own = SummaryJson.Read(File.ReadAllBytes(Path.Combine(folder, ResultNames.Summary)));
            arms[arm.Name] = new SimulationResult(own, folder, isKept);
        }

        Arms = arms;
        Digest = sweep.Record.Digest!;
        Verdict = sweep.Record.Verdict!;
        Comparison = [.. new SimulationResult(summary, sweep.Folder, isKept).Rows("comparison")];
    }

    /// <summary>One for all the arms together.</summary>
    public string Digest { get; }

    /// <summary>By name, in their order.</summary>
    public IReadOnlyDictionary<string, SimulationResult> Arms { get; }

    /// <summary>Which arm is best, and which cannot be told from it.</summary>
    public Verdict Verdict { get; }

    /// <summary>The rows of <c>comparison.csv</c>, with each cell by its column.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Comparison { get; }
}
