using Holdfast.Results.Parts;

namespace Holdfast.Results;

/// <summary>Keeps each uploaded file as compressed chunks, <c>.upload/NAME/0</c> and so on.</summary>
public static class UploadedFiles
{
    public static Task PutChunk(IRunStore store, string file, int chunk, ReadOnlySpan<byte> bytes)
    {
        using var compressor = BinaryFields.NewCompressor();
        compressor.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return store.PutBulk($"{ScenarioUpload.Folder}{file}/{chunk}", compressor.Wrap(bytes).ToArray());
    }

    /// <returns>By name. Null if any is missing or cut short, which might pass for a smaller scenario.</returns>
    public static async Task<Dictionary<string, byte[]>?> Fetch(IRunStore store, ScenarioUpload upload)
    {
        var items = (await store.List()).Keys
            .Where(name => name.StartsWith(ScenarioUpload.Folder, StringComparison.Ordinal));
        var files = new Dictionary<string, byte[]>();
        try
        {
            foreach (var file in items.GroupBy(name => name[ScenarioUpload.Folder.Length..].Split('/')[0]))
            {
                files[file.Key] = await Fetch(store, ScenarioUpload.Folder + file.Key, [.. file]);
            }
        }
        catch (Exception damage) when (damage is ZstdSharp.ZstdException
            or StoreException { Trouble: StoreTrouble.Damaged })
        {
            return null;
        }

        return files.Values.Sum(file => file.LongLength) >= upload.Bytes ? files : null;
    }

    private static async Task<byte[]> Fetch(IRunStore store, string file, List<string> items)
    {
        // Version 0.1.0 stored each file as it came.
        if (items.Contains(file))
        {
            return await store.Get(file);
        }

        using var whole = new MemoryStream();
        for (var chunk = 0; chunk < items.Count; chunk++)
        {
            whole.Write(BinaryFields.Expand(await store.Get($"{file}/{chunk}")));
        }

        return whole.ToArray();
    }
}
