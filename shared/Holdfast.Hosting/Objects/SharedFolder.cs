namespace Holdfast.Hosting;

/// <summary>Keeps objects as files in a folder that every process of the cluster has mounted.</summary>
internal sealed class SharedFolder(string root) : IObjectStore
{
    private const string DraftSuffix = ".draft";

    private readonly FolderStore files = new(root, workFolder: "");

    public async Task Put(string key, ReadOnlyMemory<byte> bytes)
    {
        RequireRoot();
        var draft = $"{key}.{Guid.NewGuid():N}{DraftSuffix}";
        try
        {
            await files.Put(draft, bytes);
            await files.Secure(draft);
            await files.Rename(draft, key);
        }
        catch (StoreException full) when (full.Trouble == StoreTrouble.Full)
        {
            await files.Delete(draft);
            throw;
        }
    }

    public Task<byte[]> Read(string key, long offset, int count)
    {
        RequireRoot();
        return files.Read(key, offset, count);
    }

    public async Task<Dictionary<string, long>> List(string folder)
    {
        RequireRoot();
        var all = await files.ListAllUnder(folder);
        return all.Where(file => !file.Key.EndsWith(DraftSuffix, StringComparison.Ordinal)).ToDictionary();
    }

    public Task Delete(string key) => files.Delete(key);

    public Task DeleteFolder(string folder)
    {
        RequireRoot();
        return files.DeleteFolder(folder);
    }

    /// <summary>Making it would hide a volume that is not mounted, and all its objects would seem lost.</summary>
    private void RequireRoot()
    {
        if (!Directory.Exists(root))
        {
            throw new StoreException(
                StoreTrouble.Refused,
                $"The folder {root} is missing. Mount it on every machine, or change HOLDFAST_STORE.");
        }
    }
}
