using Holdfast.Sdk.Processes;

namespace Holdfast.Sdk;

public abstract partial class EntityModel
{
    private Table? waitingProcesses;

    /// <summary>
    /// Adds entities that have processes, as <see cref="AddEntities"/> adds those that have handlers.
    /// </summary>
    /// <inheritdoc cref="AddEntities" path="/param"/>
    protected EntityRange AddProcessEntities<TEntity>(int count, Func<int, TEntity> create)
        where TEntity : ProcessEntity
    {
        waitingProcesses ??= DeclareNotes(
            "waiting-processes",
            [
                new("entity", ColumnType.Integer),
                new("process", ColumnType.Text),
                new("waits-for", ColumnType.Text),
                new("count", ColumnType.Integer),
            ]);
        EventTypes.Add(typeof(DelayEnded));
        EventTypes.Add(typeof(FacilityTimer));
        var kind = new ProcessKind(typeof(TEntity), EventTypes, waitingProcesses);
        return AddEntities(count, index => new ProcessHost(new ProcessTable(kind, create(index))));
    }

    /// <summary>
    /// Declares the statistics of a <see cref="Resource"/>: the levels NAME-queue, NAME-busy and NAME-capacity, the
    /// histogram NAME-wait of those who got a server, and the metric NAME-utilisation.
    /// </summary>
    protected ResourceStatistics DeclareResource(string name)
    {
        var declared = new ResourceStatistics(
            name,
            DeclareLevel($"{name}-queue"),
            DeclareHistogram($"{name}-wait"),
            DeclareLevel($"{name}-busy"),
            DeclareLevel($"{name}-capacity"));
        DeclareMetric($"{name}-utilisation", metrics => metrics[$"{name}-busy"] / metrics[$"{name}-capacity"]);
        return declared;
    }

    /// <summary>
    /// Declares the statistics of a <see cref="Store{T}"/> or a <see cref="Tank"/>: the levels NAME-level and
    /// NAME-queue, and the histogram NAME-wait. The queue and the waits are of those who take.
    /// </summary>
    protected StockStatistics DeclareStock(string name) =>
        new(name, DeclareLevel($"{name}-queue"), DeclareHistogram($"{name}-wait"), DeclareLevel($"{name}-level"));
}
