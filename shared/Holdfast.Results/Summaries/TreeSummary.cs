using System.Runtime.InteropServices;
using Holdfast.Results.Pages;
using Holdfast.Results.Studies;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>
/// For the report: the share of each cause in a tree, and the mean offspring of its rows by their step.
/// </summary>
internal sealed class TreeSummary(TablePlan table, int iterations)
{
    /// <summary>The step, the id, the parent's id and the cause.</summary>
    public const int ColumnsRead = 4;

    /// <summary>Steps are pooled until a point of the curve has this many parents, or a tenth of them all.</summary>
    private const int FewestParents = 100;
    private const int MostCauses = 100;

    private readonly Dictionary<string, long> byCause = [];
    private readonly Dictionary<double, (long Parents, long Offspring)> byStep = [];

    /// <summary>The step of each entity's latest row, in the iteration that is being read.</summary>
    private readonly Dictionary<string, double> stepOfId = [];
    private double iteration;

    public static async Task<SummaryPiece> Write(IRunStore from, TablePlan table, int iterations)
    {
        var summary = new TreeSummary(table, iterations);
        var lines = await LineReader.AfterHeader(from, ResultNames.OfTable(table.Name));
        while (await lines.Next() is { } line)
        {
            summary.Add(line.Span);
        }

        var piece = new SummaryPiece("");
        piece.Pictures.Add(new Picture(PictureKind.Findings, summary.ToFindings().ToJson()));
        return piece;
    }

    private void Add(ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        if (cells.Number() is var run && run != iteration)
        {
            iteration = run;
            stepOfId.Clear();
        }

        var step = cells.Number();
        var id = cells.Text();
        if (cells.Text() is { Length: > 0 } parent && stepOfId.TryGetValue(parent, out var parentStep))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(byStep, parentStep, out _).Offspring++;
            CollectionsMarshal.GetValueRefOrAddDefault(byCause, cells.Text(), out _)++;
        }

        stepOfId[id] = step;
        CollectionsMarshal.GetValueRefOrAddDefault(byStep, step, out _).Parents++;
    }

    private Findings ToFindings() =>
        byCause.Count == 0 ? new Findings() : new Findings { Tables = [TabulateCauses()], Plots = [PlotOffspring()] };

    private FindingsTable TabulateCauses()
    {
        var total = byCause.Values.Sum();
        var rows = byCause.OrderByDescending(each => each.Value).Take(MostCauses).Select(each => (string[])
        [
            each.Key,
            $"{Findings.Format(Math.Round(100.0 * each.Value / total, 1))}%",
            Findings.Format((double)each.Value / iterations),
        ]);
        return new(table.Tree!.CausesTitle, [table.Columns[3].Name, "Share", "Mean in an iteration"], [.. rows]);
    }

    private Plot PlotOffspring()
    {
        var fewest = Math.Min(FewestParents, byStep.Values.Sum(each => each.Parents) / 10);
        var points = new List<double[]>();
        var parents = 0.0;
        var offspring = 0.0;
        var steps = 0.0;
        foreach (var (step, counts) in byStep.OrderBy(each => each.Key))
        {
            parents += counts.Parents;
            offspring += counts.Offspring;
            steps += step * counts.Parents;
            if (parents >= fewest)
            {
                points.Add([steps / parents, offspring / parents]);
                parents = offspring = steps = 0;
            }
        }

        var mean = new Series(SeriesKind.Line, "Mean", [.. Curves.Thin(points)]);
        var balance = new Series(SeriesKind.Line, "1", [[points[0][0], 1], [points[^1][0], 1]]);
        return new Plot(table.Tree!.OffspringTitle, table.Columns[0].Name, "", [mean, balance]);
    }
}
