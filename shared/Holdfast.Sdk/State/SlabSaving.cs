namespace Holdfast.Sdk;

internal static class SlabSaving
{
    public static void SaveOrLoad<T>(this Slab<T> slab, StateArchive archive)
        where T : unmanaged
    {
        slab.KeepSlots(archive);
        for (var slot = 0; slot < slab.Length; slot++)
        {
            archive.Keep(ref slab[slot]);
        }
    }
}
