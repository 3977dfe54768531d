using StackExchange.Redis;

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

    /// <summary>As <see cref="RunScripts"/> names it.</summary>
    public RedisKey Piece(string name, long index) => $"{stem}:item:{name}:{index}";
}
