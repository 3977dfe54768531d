namespace Holdfast.Results;

/// <summary>
/// What readers of a stored record take for granted. A checksum shows only that the record is as it was written, and a
/// folder of results may come from anyone.
/// </summary>
internal static class StoredRecordCheck
{
    /// <summary>The serializer lets through null items of a list, and reads 1e999 as infinity.</summary>
    public static bool HasValidValues(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        for (var before = JsonTokenType.None; reader.Read(); before = reader.TokenType)
        {
            var isValid = reader.TokenType switch
            {
                JsonTokenType.Null => before == JsonTokenType.PropertyName,
                JsonTokenType.Number => reader.TryGetDouble(out var number) && double.IsFinite(number),
                _ => true,
            };
            if (!isValid)
            {
                return false;
            }
        }

        return true;
    }

    public static bool IsConsistent(object? record) => record switch
    {
        Manifest manifest => manifest.Position.Saved.All(IsValid) && IsValid(manifest.Output),
        IReadOnlyList<TablePlan> tables => tables.Count > 0 && tables.All(IsValid),
        JobManifest manifest => manifest.Leases.All(IsValid) && manifest.Batches.All(IsValid)
            && (manifest.Output is null || IsValid(manifest.Output)),
        CommittedOutput output => IsValid(output),
        _ => true,
    };

    public static bool IsPlainName(string name) => IsName(name) && !name.Contains('/');

    public static bool IsValid(PartReference part) =>
        part is { Id.Length: > 0, HeaderBytes: >= 0 } && part.Id.All(char.IsAsciiHexDigitLower);

    private static bool IsValid(JobBatch batch) =>
        batch is { Start: >= 0, Count: > 0, Points.Count: > 0 } && batch.Points.All(point => point >= 0);

    private static bool IsValid(KeptLease lease) =>
        lease.Jobs is { First: >= 0, Count: > 0 }
        && (lease.Result?.Parts.All(IsValid) ?? true)
        && lease.Checkpoints.Select(copy => copy.Checkpoint)
            .All(checkpoint => IsName(checkpoint.Rows) && (checkpoint.Saved is null || IsValid(checkpoint.Saved)));

    private static bool IsValid(CommittedOutput output) =>
        (output.Folder.Length == 0 || IsPlainName(output.Folder))
        && output.IndexBytes is > 0 and <= int.MaxValue
        && output.Files.All(file => IsPlainName(file.Name) && file.Length >= 0);

    private static bool IsValid(SavedIteration saved) =>
        saved.Shards.Count > 0
        && saved.ShardOfTile.All(shard => shard >= 0 && shard < saved.Shards.Count)
        && saved.Shards.All(shard => shard.Chain.Count > 0 && shard.Chain.All(state => IsName(state.Name)));

    private static bool IsValid(MergedOutput output) =>
        output.Files.All(IsValid) && output.Waiting.Select(rows => rows.Name).Concat(output.Spent).All(IsName);

    private static bool IsValid(TableFile file) =>
        IsName(file.Name) && file is { Written.Length: >= 0, Whole.Length: >= 0 };

    private static bool IsValid(TablePlan table) =>
        IsName(table.Name)
        && (table.Map is null || table.Columns.Count > 0)
        && (table.Tree is null || table.Columns.Count >= Summaries.TreeSummary.ColumnsRead)
        && (table.Map?.Legend?.Events is not { } events || (events.Count > 0 && events.All(each => each.Name != "")))
        && (table.Chosen is not { } chosen
            || (chosen.All(column => column >= 0 && column < table.Columns.Count)
                && chosen.Zip(chosen.Skip(1)).All(pair => pair.First < pair.Second)));

    /// <summary>Items are written and deleted by these names, so none may lead out of the run's folder.</summary>
    private static bool IsName(string name) =>
        !name.AsSpan().ContainsAny('\0', '\\', ':') && name.Split('/').All(part => part is not ("" or "." or ".."));
}
