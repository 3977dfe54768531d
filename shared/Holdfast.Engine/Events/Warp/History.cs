namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// What one entity did at one instant, while it might still be undone. Its bytes are the state from before, if that
/// was saved, and then the events that it took, those that it sent, and its output.
/// </summary>
internal struct HistoryEntry
{
    public Instant At;

    /// <summary>The same entity's entry before this one.</summary>
    public long Previous;
    public int Entity;
    public int Handled;

    /// <summary>How many entries back the state was saved. At 0 it is in this one.</summary>
    public int SinceSaved;
    public bool IsUndone;
    public int StateStart;
    public int TakenStart;
    public int SentStart;
    public int OutputStart;
    public int End;
}

/// <summary>Names an entry, and repeats the fields that every later event of its entity has to read.</summary>
internal readonly record struct HistoryLink(long Number, Instant At, int SinceSaved)
{
    public static HistoryLink None => new(-1, new Instant(-1, 0), 0);
}

/// <summary>
/// A shard's entries in the order that they were made, in pages. An entity's first entry in a page saves its state,
/// so no page needs another, and fossils are collected a whole page at a time.
/// </summary>
internal sealed unsafe class History(long mostBytes, int entities)
{
    private const int PageBits = 11;
    private const int EntriesInAPage = 1 << PageBits;
    private const int FewestPages = 8;

    private readonly List<Page> pages = [];
    private readonly Stack<Page> spare = new();
    private readonly long mostPageBytes = mostBytes / FewestPages;
    private Page? open;
    private long firstPage;
    private long closedBytes;

    /// <summary>By place, each entity's latest entry that has not been undone.</summary>
    public HistoryLink[] Latest { get; } = new HistoryLink[entities];

    public bool IsFull
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => closedBytes + (open?.Size ?? 0) >= mostBytes;
    }

    /// <summary>Of the events that its entries have sent.</summary>
    public long SentBytes { get; private set; }

    public int PageCount => pages.Count;

    public ref HistoryEntry this[long entry]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref PageOf(entry).Entries[entry & (EntriesInAPage - 1)];
    }

    public static bool ShareAPage(long entry, long other) => entry >> PageBits == other >> PageBits;

    /// <returns>None for one that was committed and collected.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HistoryLink LinkTo(long entry) =>
        entry >> PageBits >= firstPage ? new(entry, this[entry].At, this[entry].SinceSaved) : HistoryLink.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteBuffer BytesOf(long entry) => PageOf(entry).Bytes;

    /// <returns>Room for the next entry, which the caller must fill.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HistoryEntry* Begin(Instant at, out long number, out Page page)
    {
        page = open is { Count: < EntriesInAPage } && open.Size <= mostPageBytes ? open : OpenPage();
        if (page.Latest < at)
        {
            page.Latest = at;
        }

        number = page.FirstEntry + page.Count;
        return page.Entries + page.Count++;
    }

    /// <summary>For the entry that was begun last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountSent(int bytes)
    {
        open!.SentBytes += bytes;
        SentBytes += bytes;
    }

    /// <summary>Lets go of the oldest pages, as long as all their entries lie before a committed instant.</summary>
    public void CollectFossils(Instant committed)
    {
        for (; pages.Count > 0 && pages[0].Latest < committed; firstPage++)
        {
            var page = pages[0];
            closedBytes -= page == open ? 0 : page.Size;
            SentBytes -= page.SentBytes;
            open = page == open ? null : open;
            page.Clear();
            spare.Push(page);
            pages.RemoveAt(0);
        }
    }

    public ReadOnlySpan<HistoryEntry> EntriesOn(int page) => new(pages[page].Entries, pages[page].Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Page PageOf(long entry) => pages[(int)((entry >> PageBits) - firstPage)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Page OpenPage()
    {
        closedBytes += open?.Size ?? 0;
        open = spare.TryPop(out var page) ? page : new Page();
        open.FirstEntry = (firstPage + pages.Count) << PageBits;
        pages.Add(open);
        return open;
    }

    internal sealed class Page
    {
        private readonly byte[] memory = EventBuffer.Pin(EntriesInAPage * sizeof(HistoryEntry));

        public Page()
        {
            Entries = (HistoryEntry*)EventBuffer.FirstLineOf(memory);
            Saver = new StateArchive(Bytes);
        }

        public HistoryEntry* Entries { get; }

        public long FirstEntry { get; set; }

        public ByteBuffer Bytes { get; } = new();

        public StateArchive Saver { get; }

        public int Count { get; set; }

        public long SentBytes { get; set; }

        public Instant Latest { get; set; }

        public long Size
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Bytes.Length + ((long)Count * Unsafe.SizeOf<HistoryEntry>());
        }

        public void Clear()
        {
            Bytes.Clear();
            Count = 0;
            SentBytes = 0;
            Latest = default;
        }
    }
}
