namespace Holdfast.Results.Tables;

/// <summary>Reads a stretch of a result table row by row, holding two blocks of it.</summary>
internal sealed class LineReader(IRunStore store, string name, long start, long end, int blockBytes)
{
    private const int LargeBlockBytes = 1 << 16;

    private ReadOnlyMemory<byte> unread;
    private byte[] block = [];
    private byte[] blockBefore = [];

    /// <summary>Where the next row starts.</summary>
    public long Position { get; private set; } = start;

    /// <summary>Reads the whole file, but for its header.</summary>
    public static async Task<LineReader> AfterHeader(IRunStore store, string name)
    {
        var reader = new LineReader(store, name, 0, long.MaxValue, LargeBlockBytes);
        await reader.Next();
        return reader;
    }

    /// <returns>The row without its line end, or null after the last. It outlasts one more call.</returns>
    public ValueTask<ReadOnlyMemory<byte>?> Next() => Take() is { } line ? new(line) : FillAndTake();

    /// <summary>A line end inside quotes is part of a cell.</summary>
    private static int FindEnd(ReadOnlySpan<byte> text)
    {
        var isQuoted = false;
        for (var place = 0; text[place..].IndexOfAny((byte)'\n', (byte)'"') is >= 0 and var skipped; place++)
        {
            place += skipped;
            isQuoted ^= text[place] == '"';
            if (text[place] == '\n' && !isQuoted)
            {
                return place;
            }
        }

        return -1;
    }

    private ReadOnlyMemory<byte>? Take()
    {
        var length = FindEnd(unread.Span);
        if (length < 0)
        {
            return null;
        }

        var line = unread[..length];
        unread = unread[(length + 1)..];
        Position += length + 1;
        return line;
    }

    private async ValueTask<ReadOnlyMemory<byte>?> FillAndTake()
    {
        (block, blockBefore) = (blockBefore, block);
        while (Position < end)
        {
            var had = unread.Length;
            var wanted = (int)Math.Min(end - Position, Math.Max(blockBytes, 2L * had));
            block = block.Length < wanted ? new byte[wanted] : block;
            unread = block.AsMemory(0, await store.ReadInto(name, Position, block.AsMemory(0, wanted)));
            if (unread.Length == had)
            {
                break;
            }

            if (Take() is { } line)
            {
                return line;
            }
        }

        return null;
    }
}
