namespace Holdfast.Hosting;

/// <summary>The keys of one run. Its id is their hash tag, so that one script may use them all.</summary>
internal sealed class RunKeys(string prefix, Guid run)
{
    private readonly string stem = $"{prefix}:run:{{{run}}}";

    public Guid Run => run;

    /// <summary>A hash of the format, the saga, its summary and the fences. The run exists while it does.</summary>
    public RedisKey Head => stem;

    /// <summary>A hash of each item's length, by name.</summary>
    public RedisKey Lengths => $"{stem}:lengths";

    public RedisKey Piece(string name, long index) => $"{stem}:item:{name}:{index}";

    /// <summary>From the piece that holds an offset, to the last of an item of some length. At least one.</summary>
    public RedisKey[] Pieces(string name, long offset, long length)
    {
        var first = offset / RunScripts.PieceBytes;
        var last = Math.Max(offset, length - 1) / RunScripts.PieceBytes;
        return [.. Enumerable.Range(0, (int)(last - first + 1)).Select(step => Piece(name, first + step))];
    }
}
