using Holdfast.Results.Studies;
using Holdfast.Scenarios.Studies;
using Holdfast.Worker.Leases;

namespace Holdfast.Worker.Studies;

/// <summary>Runs each iteration in full, at a point that it draws from a calibration's posterior.</summary>
internal sealed class PosteriorEngine(PointInputs inputs, bool mayBeForged, TimeProvider clock)
    : PointEngine(inputs, mayBeForged, clock)
{
    private int point;

    public override int? Select(int job)
    {
        Job = job;
        var loader = Scenario.Points!;
        point = loader.Listed!.Draw(Scenario.Plan.Seed, job);
        var (loaded, problems) = loader.Load(loader.Listed[point]);
        if (loaded is null || !ListColumns(loaded.Model).SequenceEqual(ListColumns(Scenario.Model)))
        {
            (loaded?.Model as IDisposable)?.Dispose();
            var cause = loaded is null ? PointLoader.DescribeRefusal(problems) : "It changes the model's tables.";
            throw new PointRefusedException($"Point {point + 1} of the posterior cannot be used. {cause}");
        }

        Use(loaded);
        return job;
    }

    public override void TakeRows(bool isLast)
    {
        base.TakeRows(isLast);
        if (isLast)
        {
            Rows.Add(Job, Scenario.Tables.Count - 1, JobRows.Write([point + 1], [], text: null), isLast);
        }
    }

    private static IEnumerable<(string Table, string Column)> ListColumns(Model model) =>
        model.Tables.SelectMany(table => table.Columns, (table, column) => (table.Name, column.Name));
}

/// <summary>An iteration cannot begin. It counts as a failure of the model in that iteration.</summary>
internal sealed class PointRefusedException(string message) : Exception(message);
