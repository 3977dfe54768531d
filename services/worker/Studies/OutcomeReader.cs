using System.Runtime.InteropServices;
using Holdfast.Engine.Output;
using Holdfast.Results.Studies;

namespace Holdfast.Worker.Studies;

/// <summary>
/// Picks a study's values out of one model's rows: its outcomes, and its curves at the observed steps. Columns are
/// found by name, since they can differ from point to point.
/// </summary>
internal sealed class OutcomeReader
{
    private readonly StudyPlan plan;
    private readonly int[] outcomeColumns;
    private readonly int curveTable;
    private readonly List<ObservedValue> observed;

    /// <summary>The axis, and then a column for each name in <see cref="observed"/>.</summary>
    private readonly int[] curveColumns;

    /// <summary>For each observed value, its place among <see cref="curveColumns"/>.</summary>
    private readonly int[] places;

    private readonly bool[] arePerStep;

    /// <summary>The outcomes, and then the observed values as far as the job has got.</summary>
    private readonly double[] values;

    public OutcomeReader(StudyPlan plan, Model model)
    {
        this.plan = plan;
        outcomeColumns = [.. plan.Outcomes.Select(name => IndexOf(model.Tables[0], name))];
        observed = [.. plan.Observed.Where(each => each.Step is not null)];
        curveTable = model.Tables.Select(table => table.Name).ToList().IndexOf(plan.CurveTable ?? "");
        var names = observed.Select(each => each.Column).Distinct().ToList();
        var table = model.Tables.ElementAtOrDefault(curveTable);
        curveColumns = [0, .. names.Select(name => table is null ? -1 : IndexOf(table, name))];
        places = [.. observed.Select(each => 1 + names.IndexOf(each.Column))];
        arePerStep =
            Array.ConvertAll(curveColumns, column => table?.Columns.ElementAtOrDefault(column)?.IsPerStep == true);
        values = new double[CountValues(plan)];
    }

    public static int CountValues(StudyPlan plan) =>
        plan.Outcomes.Count + (plan.CurveTable is null ? 0 : plan.Observed.Count);

    /// <summary>Undoes <see cref="Save"/>.</summary>
    public static (byte[] Rows, double[] Values) Split(byte[] saved)
    {
        var end = sizeof(int) + (sizeof(double) * BitConverter.ToInt32(saved));
        return (saved[end..], MemoryMarshal.Cast<byte, double>(saved.AsSpan(sizeof(int)..end)).ToArray());
    }

    /// <summary>Puts the values so far before a checkpoint's rows.</summary>
    public static byte[] Save(OutcomeReader? reader, byte[] rows)
    {
        var values = reader?.values ?? [];
        return [.. BitConverter.GetBytes(values.Length), .. MemoryMarshal.AsBytes<double>(values), .. rows];
    }

    public void Restore(double[] saved) => saved.CopyTo(values, 0);

    /// <summary>A curve is 0 before its first row.</summary>
    public void Start()
    {
        Array.Fill(values, double.NaN);
        for (var each = 0; each < observed.Count; each++)
        {
            values[plan.Outcomes.Count + each] = curveColumns[places[each]] < 0 ? double.NaN : 0;
        }
    }

    public void Read(ShardRows rows)
    {
        if (JobRows.Read(rows[0], outcomeColumns) is [var outcomes])
        {
            outcomes.CopyTo(values, 0);
        }

        foreach (var row in curveTable < 0 ? [] : JobRows.Read(rows[curveTable], curveColumns))
        {
            Follow(row);
        }
    }

    public double[] Finish() => values;

    private static int IndexOf(Table table, string name) =>
        table.Columns.Index().FirstOrDefault(each => each.Item.Name == name, (-1, null!)).Index;

    /// <summary>A count for each step belongs to its own step. Any other value holds until the next row.</summary>
    private void Follow(double[] row)
    {
        for (var each = observed.Count - 1; each >= 0 && observed[each].Step >= row[0]; each--)
        {
            if (!arePerStep[places[each]] || observed[each].Step == row[0])
            {
                values[plan.Outcomes.Count + each] = row[places[each]];
            }
        }
    }
}
