using Holdfast.Engine.Stepped;

namespace Holdfast.Livestock.Tests.Harness;

/// <summary>What one iteration wrote, with its shards' rows merged.</summary>
internal sealed class Outcome
{
    private readonly LivestockModel model;

    public Outcome(LivestockModel model, List<SteppedShard> shards)
    {
        this.model = model;
        IterationRows = Merge("iterations");
        DailyRows = Merge("daily");
        StateRows = Merge("states");
        FarmRows = ((string[])["histories", "events", "exposures", "infections", "stories"])
            .ToDictionary(name => name, Merge);
        FinalStateHash = shards.Aggregate(UInt128.Zero, (sum, shard) => sum + shard.FinalStateHash);

        List<Row> Merge(string name)
        {
            var table = model.Tables.TakeWhile(other => other.Name != name).Count();
            var rows = shards.SelectMany(shard => Row.ReadAll(shard.Rows[table].ToArray()));
            return [.. rows.OrderBy(row => row.Step).ThenBy(row => row.Entity)];
        }
    }

    public List<Row> IterationRows { get; }

    public List<Row> DailyRows { get; }

    public List<Row> StateRows { get; }

    /// <summary>The other tables, by name.</summary>
    public Dictionary<string, List<Row>> FarmRows { get; }

    public UInt128 FinalStateHash { get; }

    public IEnumerable<string> AllRows =>
        IterationRows.Concat(DailyRows).Concat(StateRows).Concat(FarmRows.Values.SelectMany(rows => rows))
            .Select(row => row.ToString());

    public int Days => DailyRows.Count;

    /// <summary>A column's values, day by day, as in "0 1 2.5". An empty cell is a dash.</summary>
    public string this[string column] =>
        string.Join(' ', Values(column).Select(value => value is { } number ? $"{Math.Round(number, 4)}" : "-"));

    /// <summary>The rows of one of <see cref="FarmRows"/>, as in "2,7,1,direct,1".</summary>
    public List<string> Lines(string table) => FarmRows[table].ConvertAll(row => string.Join(',', row.Cells));

    /// <summary>A cell of its row in <c>iterations.csv</c>.</summary>
    public object? Final(string column) =>
        IterationRows[0].Cells[model.Tables[0].Columns.TakeWhile(other => other.Name != column).Count()];

    public void AssertSame(Outcome other)
    {
        Assert.Equal(AllRows, other.AllRows);
        Assert.Equal(FinalStateHash, other.FinalStateHash);
    }

    public List<double?> Values(string column)
    {
        var index = model.Daily.Columns.TakeWhile(other => other.Name != column).Count();
        Assert.True(index < model.Daily.Columns.Count, $"There is no column {column}.");
        return DailyRows.ConvertAll(row => (double?)row.Cells[index]);
    }

    public double Last(string column) => Assert.NotNull(Values(column)[^1]);

    /// <summary>A farm's states, day by day, as in "SLLC". Farms are numbered from 0 as they were added.</summary>
    public string States(int farm)
    {
        var letters = Enumerable.Repeat("S", Days).ToArray();
        foreach (var row in StateRows.Where(row => row.Entity == farm))
        {
            letters[row.Step - 1] = (string)row.Cells[3]!;
        }

        return string.Concat(letters);
    }

    /// <summary>The day on which each of the farms first shows a state, or 0 if it never does.</summary>
    public int[] FirstDays(char state, params int[] farms) =>
        Array.ConvertAll(farms, farm => States(farm).IndexOf(state, StringComparison.Ordinal) + 1);
}
