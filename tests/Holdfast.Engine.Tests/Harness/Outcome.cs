namespace Holdfast.Engine.Tests.Harness;

internal sealed record Fault(int? Entity, double? Time, string Message);

/// <summary>All that a run has given.</summary>
internal sealed class Outcome(Model model)
{
    /// <summary>By table. Each round is merged by itself, so a row that comes late is out of order.</summary>
    public List<Row>[] Tables { get; } = [.. model.Tables.Select(_ => new List<Row>())];

    /// <summary>Of the first table that the model declared.</summary>
    public List<Row> Rows => Tables[1];

    /// <summary>NaN stands for an empty cell.</summary>
    public Dictionary<string, double> Metrics => model.Tables[0].Columns
        .Zip(Assert.Single(Tables[0]).Cells.Split(','))
        .ToDictionary(cell => cell.First.Name, cell => double.TryParse(cell.Second, out var read) ? read : double.NaN);

    public UInt128 StateHash { get; private set; }

    public long Events { get; private set; }

    public long Undone { get; private set; }

    public long Late { get; private set; }

    public int Moves { get; set; }

    public Fault? Fault { get; private set; }

    public void TakeRows(IReadOnlyList<Shard> shards)
    {
        for (var table = 0; table < Tables.Length; table++)
        {
            Tables[table].AddRange(Row.InOrder(shards.SelectMany(shard => Row.ReadAll(shard.Rows[table]))));
        }

        foreach (var shard in shards)
        {
            shard.Rows.Clear();
        }
    }

    /// <summary>For shards that will run no more.</summary>
    public void TakeTotals(IReadOnlyList<Shard> shards)
    {
        foreach (var shard in shards)
        {
            Events += shard.Events;
            Undone += shard.Undone;
            Late += shard.Late;
            StateHash += shard.FinalStateHash;
            if (shard.Failure is { } failure)
            {
                // Any shard's word may reach the user, so all that speak must say the same.
                var fault = new Fault(failure.Entity, failure.Time, failure.Exception.Message);
                Assert.Equal(Fault ??= fault, fault);
            }
        }

        Assert.Equal(shards.Any(shard => shard.Status == ShardStatus.Failed), Fault is not null);
    }
}
