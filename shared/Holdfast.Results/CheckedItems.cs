namespace Holdfast.Results;

/// <summary>Reads items whose checksums are kept with their names.</summary>
public static class CheckedItems
{
    public static Task<byte[]> GetRows(this IRunStore store, StagedRows rows) =>
        store.GetChecked(rows.Name, rows.Checksum);

    public static async Task<byte[]> GetChecked(this IRunStore store, string name, ulong checksum)
    {
        var bytes = await store.Get(name);
        return XxHash3.HashToUInt64(bytes) == checksum
            ? bytes
            : throw new StoreException(StoreTrouble.Damaged, $"{name} is damaged.");
    }
}
