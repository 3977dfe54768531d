namespace Holdfast.Engine.Events.Ordering;

/// <summary>
/// Asks Linux for pages of 2 MB. Events are scattered over all of a pool's memory, and with small pages nearly every
/// chunk costs a walk of the page table, which is dear in a virtual machine. It is only a hint, and may be ignored.
/// </summary>
internal static unsafe class HugePages
{
    public const int Size = 2 << 20;

    private const int HugePageAdvice = 14;

    private static readonly delegate* unmanaged<void*, nuint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(
            NativeLibrary.GetMainProgramHandle(),
            "madvise",
            out var found)
            ? (delegate* unmanaged<void*, nuint, int, int>)found
            : null;

    /// <summary>For the whole pages that lie within some pinned memory.</summary>
    public static void AskFor(byte* start, long bytes)
    {
        var first = ((nint)start + Size - 1) & -Size;
        var end = ((nint)start + (nint)bytes) & -Size;
        if (Advise is not null && first < end)
        {
            _ = Advise((void*)first, (nuint)(end - first), HugePageAdvice);
        }
    }
}
