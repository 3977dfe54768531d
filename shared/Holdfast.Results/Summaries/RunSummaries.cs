using Holdfast.Results.Pages;

namespace Holdfast.Results.Summaries;

/// <summary>All that is worked out from a run's tables once it is over. None of it is in the digest.</summary>
/// <param name="Files">The names of those that were written.</param>
/// <param name="Pictures">The JSON from which the report and the dashboard draw.</param>
public sealed record RunSummaries(IReadOnlyList<string> Files, ReadOnlyMemory<byte> Pictures)
{
    public static RunSummaries None { get; } = new([], "null"u8.ToArray());

    /// <summary>Whether the pictures have bands, which take the place of single iterations' curves.</summary>
    public bool HasBands { get; private init; }

    /// <summary>A run that may go on can have part of an iteration in its tables.</summary>
    public static bool AreDue(RunSummary summary) => summary is { IsOver: true, FinishedIterations: > 0 };

    public static async Task<RunSummaries> Write(IRunStore from, IRunStore to, RunSummary summary)
    {
        if (!AreDue(summary))
        {
            return None;
        }

        var (tables, iterations) = (await from.GetJson<TablePlan[]>(ResultNames.Tables), summary.FinishedIterations);
        List<string> files = [ResultNames.OutcomeSummary];
        var distributions = Task.Run(() => OutcomeSummary.Write(from, to, tables[0], iterations));
        var risks = Task.FromResult<RiskTable?>(null);
        if (Array.Find(tables, table => table.Map is not null) is { } histories)
        {
            risks = Task.Run<RiskTable?>(async () => await RiskTable.Write(from, to, histories, iterations));
            files.Add(ResultNames.Risks);
        }

        // One iteration's curves are their own summary.
        var withCurves = Array.FindAll(tables, table => table.HoldsCurves && iterations > 1);
        files.AddRange(withCurves.Select(table => ResultNames.OfCurveSummary(table.Name)));
        var curves = Task.WhenAll(withCurves.Select(table => WriteCurves(from, to, table, iterations)));

        await Task.WhenAll(distributions, risks, curves);
        return new RunSummaries(files, PictureJson.Write(await curves, await distributions, await risks))
        {
            HasBands = withCurves.Length > 0,
        };
    }

    private static async Task<CurveSummary> WriteCurves(IRunStore from, IRunStore to, TablePlan table, int iterations)
    {
        var curves = await CurveSummary.Read(from, table, iterations);
        await curves.Write(to);
        return curves;
    }
}
