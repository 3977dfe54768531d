using Holdfast.Rows;

namespace Holdfast.Engine.Events.Statistics;

/// <summary>What a shard's committed events have added up to in one iteration.</summary>
internal sealed class Totals(EntityModel model, EventSettings settings)
{
    private readonly Total[] totals =
    [
        .. model.Statistics.Select(Total (statistic) => statistic switch
        {
            Counter => new CounterTotal(settings.WarmUp),
            Level => new LevelTotal(settings.WarmUp),
            _ => new HistogramTotal(settings.WarmUp),
        }),
    ];

    private readonly TimeSeries? series = settings.Interval is { } width ? new(model, width, settings.Until) : null;
    private long events;

    /// <summary>The earliest event that asked to stop.</summary>
    public Instant Stop { get; private set; } = Instant.Never;

    /// <summary>Null unless a check is watching.</summary>
    public StatisticHashes? Hashes { get; set; }

    public void CountEvents(long count) => events += count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> notes)
    {
        Hashes?.Add(MemoryMarshal.Cast<byte, EventNote>(notes));
        foreach (ref readonly var note in MemoryMarshal.Cast<byte, EventNote>(notes))
        {
            if (note.Statistic == EventNote.Stop)
            {
                Stop = Instant.Min(Stop, new Instant(note.Time, note.Microstep));
            }
            else
            {
                totals[note.Statistic].Add(note.Time, note.Value);
                series?.Add(note);
            }
        }
    }

    public void Save(ByteBuffer destination)
    {
        var bytes = new ByteBuffer();
        SaveOrAdd(new StateArchive(bytes));
        Sections.Append(destination, Sections.Totals, bytes.Span);
    }

    public void AddSaved(ReadOnlySpan<byte> saved)
    {
        var archive = new StateArchive(saved.ToArray());
        SaveOrAdd(archive);
        archive.EnsureEnd();
    }

    /// <summary>Writes the iteration's outcome and its histograms, once all shards' parts have been added.</summary>
    public void Report(double end, RowWriter[] rows)
    {
        var measured = new Queue<double>([events, end, .. totals.SelectMany(total => total.Measure(end))]);
        var counts = new Queue<long>([events, .. totals.OfType<CounterTotal>().Select(total => total.Count)]);
        var metrics = new Dictionary<string, double>();
        var row = rows[0].Start(0, RowHeader.World);
        foreach (var (column, formula) in model.Tables[0].Columns.Zip(model.Formulas))
        {
            var value = metrics[column.Name] = formula is null ? measured.Dequeue() : formula(metrics);
            _ = column.Type == ColumnType.Integer
                ? row.Integer(counts.Dequeue())
                : double.IsNaN(value) ? row.Empty() : row.Real(value);
        }

        foreach (var (statistic, total) in model.Statistics.Zip(totals))
        {
            foreach (var (near, far, count) in (total as HistogramTotal)?.ListBins() ?? [])
            {
                rows[model.Bins!.Index].Start(0, RowHeader.World)
                    .Text(statistic.Name).Real(Math.Min(near, far)).Real(Math.Max(near, far)).Integer(count);
            }
        }

        series?.Report(end, rows[model.OverTime!.Index]);
    }

    private void SaveOrAdd(StateArchive archive)
    {
        Total.SaveOrAdd(ref events, archive);
        Array.ForEach(totals, total => total.SaveOrAdd(archive));

        // A run that was begun by an earlier version has none, and does not write their table.
        if (archive.HasMore)
        {
            series?.SaveOrAdd(archive);
        }
    }
}
