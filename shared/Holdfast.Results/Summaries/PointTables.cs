using System.Collections.Concurrent;
using Holdfast.Results.Parts;

namespace Holdfast.Results.Summaries;

/// <summary>One point's finished tables, as its summaries read them.</summary>
/// <param name="index">Null if its files are whole.</param>
internal sealed class PointTables(IRunStore store, PartIndex? index, IReadOnlyList<TablePlan> tables, int iterations)
{
    /// <summary>Steps times columns. Later steps are left out.</summary>
    private const int MostStatistics = 2_000_000;

    private readonly ConcurrentDictionary<string, List<double>?> steps = [];

    public IReadOnlyList<TablePlan> Tables => tables;

    public int Iterations => iterations;

    public TableGroups Open(TablePlan table, int[] blocks) => new(store, index, table, blocks);

    public IRunStore OpenFiles() => index is null ? store : new AssembledStore(store, index);

    /// <inheritdoc cref="CurveSteps.Find"/>
    public async Task<List<double>?> FindSteps(TablePlan table)
    {
        if (steps.TryGetValue(table.Name, out var known))
        {
            return known;
        }

        var mostSteps = MostStatistics / Math.Max(1, table.ListWritten().Count - 1);
        return steps[table.Name] = await CurveSteps.Find(Open(table, []), table.Columns[0].Kind, mostSteps);
    }

    /// <summary>Reads every block of these files, so that a damaged one is found while it can be made again.</summary>
    public async Task Check(Predicate<string> isWanted)
    {
        async Task<bool> CheckPart(IndexEntry entry)
        {
            await PartFiles.Check(store, entry, section => isWanted(section.File));
            return true;
        }

        var entries = index?.Entries.Where(entry => entry.Bytes.Keys.Any(isWanted.Invoke)).ToList() ?? [];
        await PartReader.ReadAhead(entries, CheckPart).CountAsync();
    }
}
