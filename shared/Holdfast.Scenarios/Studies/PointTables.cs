namespace Holdfast.Scenarios.Studies;

/// <summary>The tables that a worker writes itself, for runs whose jobs each have a point.</summary>
internal static class PointTables
{
    /// <summary>Which row of the posterior each iteration used.</summary>
    public static TablePlan Draws { get; } = new("posterior-draws", IsInDigest: true, [new(StudyPlan.PointColumn)]);

    /// <param name="outcomes">The model's first table.</param>
    public static TablePlan OfJobs(StudyPlan study, TablePlan outcomes)
    {
        var kept = study.Outcomes.Select(name => outcomes.Columns.First(column => column.Name == name))
            .Select(column => new ColumnPlan(column.Name, CellKind.Real) { Headline = column.Headline });
        var onCurves = study.Observed.Where(each => each.Step is not null)
            .Select(each => new ColumnPlan(each.NameInJobs(), CellKind.Real));
        return new TablePlan(
            StudyPlan.Table,
            IsInDigest: true,
            [
                new(StudyPlan.PointColumn), new(StudyPlan.IterationColumn), .. kept, .. onCurves,
                new(StudyPlan.CauseColumn, CellKind.Text),
            ]);
    }
}
