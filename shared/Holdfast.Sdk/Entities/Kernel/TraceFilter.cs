namespace Holdfast.Sdk;

/// <summary>Which entities and times a run writes to its trace.</summary>
/// <param name="Entities">Null for all.</param>
internal sealed record TraceFilter(Table Table, IReadOnlySet<int>? Entities, double From, double To)
{
    public static IReadOnlyList<Column> Columns { get; } =
    [
        new("time", ColumnType.Real),
        new("entity", ColumnType.Integer),
        new("sender", ColumnType.Integer),
        new("type", ColumnType.Text),
        new("fields", ColumnType.Text),
    ];

    public bool Takes(in EventRecord record) =>
        record.Time >= From && record.Time <= To && (Entities?.Contains(record.Receiver) ?? true);
}
