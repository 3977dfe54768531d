using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Tests.Processes;

/// <summary>A miniature model of process entities, which say in a table what happens to them.</summary>
internal sealed class Story<TEntity> : EntityModel
    where TEntity : Teller
{
    public Story(Func<Story<TEntity>, TEntity> create, int entities = 1, double lookahead = 0)
    {
        var told = DeclareTable("told", [new("text", ColumnType.Text)]);
        Lookahead = lookahead;
        Servers = DeclareResource("servers");
        Stock = DeclareStock("stock");
        Times = [DeclareHistogram("first"), DeclareHistogram("second")];
        DeclareEvent<Cue>();
        AddProcessEntities(entities, _ =>
        {
            var entity = create(this);
            entity.Told = told;
            return entity;
        });
    }

    public ResourceStatistics Servers { get; }

    public StockStatistics Stock { get; }

    public Observations[] Times { get; }
}

internal abstract class Teller : ProcessEntity
{
    public Table Told { get; set; } = null!;

    protected void Say(string text) => Context.Row(Told).Text($"{Now}: {text}");
}

internal static class Stories
{
    /// <summary>Runs it plainly, and again saved and loaded at every step, which must come to the same.</summary>
    public static Outcome Run<TEntity>(Func<Story<TEntity>, TEntity> create, double until = 1000)
        where TEntity : Teller
    {
        var settings = new EventSettings { Until = until };
        var plain = Simulation.Run(new Story<TEntity>(create), new Way(), settings);
        var reloaded = Simulation.Run(new Story<TEntity>(create), new Way { ReloadsEveryStep = true }, settings);
        Assert.Equal(plain.Tables.SelectMany(rows => rows), reloaded.Tables.SelectMany(rows => rows));
        Assert.Equal((plain.StateHash, plain.Fault), (reloaded.StateHash, reloaded.Fault));
        return plain;
    }

    public static string[] Tell<TEntity>(Func<Story<TEntity>, TEntity> create)
        where TEntity : Teller
    {
        var outcome = Run(create);
        Assert.Null(outcome.Fault);
        return [.. outcome.Rows.Select(row => row.Cells)];
    }
}
