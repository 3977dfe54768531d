using System.Runtime.CompilerServices;

namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// What one entity did at one instant, while it might still be undone. Its bytes are the state from before, if that
/// was saved, and then the events that it took, those that it sent, and its output.
/// </summary>
internal struct Deed
{
    public const long None = -1;

    public Instant At;

    /// <summary>The same entity's deed before this one.</summary>
    public long Previous;
    public int Entity;
    public int Handled;

    /// <summary>How many deeds back the state was saved. At 0 it is in this one.</summary>
    public int SinceSaved;
    public bool IsUndone;
    public int StateStart;
    public int TakenStart;
    public int SentStart;
    public int OutputStart;
    public int End;
}

/// <summary>
/// A shard's deeds in the order that they were done, in pages. An entity's first deed in a page always saves its state,
/// so no page needs another, and fossils are collected a whole page at a time.
/// </summary>
internal sealed unsafe class History(long mostBytes)
{
    private const int PageBits = 11;
    private const int DeedsInAPage = 1 << PageBits;
    private const int FewestPages = 8;

    private readonly List<Page> pages = [];
    private readonly Stack<Page> spare = new();
    private readonly long mostPageBytes = mostBytes / FewestPages;
    private Page? open;
    private long firstPage;
    private long closedBytes;

    public bool IsFull
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => closedBytes + (open?.Size ?? 0) >= mostBytes;
    }

    /// <summary>Of the events that its deeds have sent.</summary>
    public long SentBytes { get; private set; }

    public int PageCount => pages.Count;

    public ref Deed this[long deed]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref PageOf(deed).Deeds[deed & (DeedsInAPage - 1)];
    }

    public static bool ShareAPage(long deed, long other) => deed >> PageBits == other >> PageBits;

    /// <summary>False for one that was committed and collected.</summary>
    public bool Holds(long deed) => deed >> PageBits >= firstPage;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteBuffer BytesOf(long deed) => PageOf(deed).Bytes;

    /// <returns>Room for the next deed, which the caller must fill.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Deed* Begin(Instant at, out long number, out Page page)
    {
        page = open is { Count: < DeedsInAPage } && open.Size <= mostPageBytes ? open : OpenPage();
        if (page.Latest < at)
        {
            page.Latest = at;
        }

        number = page.FirstDeed + page.Count;
        return page.Deeds + page.Count++;
    }

    /// <summary>For the deed that was begun last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountSent(int bytes)
    {
        open!.SentBytes += bytes;
        SentBytes += bytes;
    }

    /// <summary>Lets go of the oldest pages, as long as all their deeds lie before a committed instant.</summary>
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

    public ReadOnlySpan<Deed> DeedsOn(int page) => new(pages[page].Deeds, pages[page].Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Page PageOf(long deed) => pages[(int)((deed >> PageBits) - firstPage)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Page OpenPage()
    {
        closedBytes += open?.Size ?? 0;
        open = spare.TryPop(out var page) ? page : new Page();
        open.FirstDeed = (firstPage + pages.Count) << PageBits;
        pages.Add(open);
        return open;
    }

    internal sealed class Page
    {
        private readonly byte[] memory = EventBuffer.Pin(DeedsInAPage * sizeof(Deed));

        public Page()
        {
            Deeds = (Deed*)EventBuffer.FirstLineOf(memory);
            Saver = new StateArchive(Bytes);
        }

        public Deed* Deeds { get; }

        public long FirstDeed { get; set; }

        public ByteBuffer Bytes { get; } = new();

        public StateArchive Saver { get; }

        public int Count { get; set; }

        public long SentBytes { get; set; }

        public Instant Latest { get; set; }

        public long Size
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Bytes.Length + ((long)Count * Unsafe.SizeOf<Deed>());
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
