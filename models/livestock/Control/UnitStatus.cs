using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control;

[Flags]
internal enum UnitFlags : byte
{
    None = 0,
    Quarantined = 1,
    Detected = 2,

    /// <summary>Set from the moment of the work, though the unit shows as destroyed only the next day.</summary>
    Destroyed = 4,
    DestroyedToday = 8,
}

/// <summary>
/// What the authorities have done to each unit. It also counts, for each node of each tree, the units that can still
/// receive a contact, so that a search spends nothing on emptied country.
/// </summary>
internal sealed class UnitStatus
{
    private const UnitFlags BarsDirectContact = UnitFlags.Quarantined | UnitFlags.Destroyed;

    private readonly Landscape landscape;
    private readonly UnitFlags[] flags;
    private readonly int[][] living;
    private readonly int[][] open;

    public UnitStatus(Landscape landscape)
    {
        this.landscape = landscape;
        flags = new UnitFlags[landscape.Count];
        living = Array.ConvertAll(landscape.Trees, tree => Array.ConvertAll(tree.Nodes, node => node.End - node.Start));
        open = Array.ConvertAll(living, counts => (int[])counts.Clone());
    }

    /// <summary>The work of the last day that the world has run.</summary>
    public List<int> DestroyedToday { get; } = [];

    public List<int> VaccinatedToday { get; } = [];

    public bool HasAny(int unit, UnitFlags wanted) => (flags[unit] & wanted) != 0;

    public bool IsQuarantined(int unit) => HasAny(unit, UnitFlags.Quarantined);

    public bool IsDestroyed(int unit) => HasAny(unit, UnitFlags.Destroyed);

    public bool WasDestroyedBeforeToday(int unit) => IsDestroyed(unit) && !HasAny(unit, UnitFlags.DestroyedToday);

    public (int[] CountInNode, UnitFlags Barring) Eligibility(int type, ContactKind kind) =>
        kind == ContactKind.Direct ? (open[type], BarsDirectContact) : (living[type], UnitFlags.Destroyed);

    public void StartDay()
    {
        DestroyedToday.ForEach(unit => flags[unit] &= ~UnitFlags.DestroyedToday);
        DestroyedToday.Clear();
        VaccinatedToday.Clear();
    }

    public void Mark(int unit, UnitFlags added)
    {
        if ((added & BarsDirectContact) != 0 && !HasAny(unit, BarsDirectContact))
        {
            Discount(open, unit);
        }

        if ((added & UnitFlags.Destroyed) != 0 && !IsDestroyed(unit))
        {
            Discount(living, unit);
        }

        flags[unit] |= added;
    }

    public void Destroy(int unit)
    {
        Mark(unit, UnitFlags.Destroyed | UnitFlags.DestroyedToday);
        DestroyedToday.Add(unit);
    }

    public void SaveOrLoad(StateArchive state)
    {
        var saved = state.IsLoading ? new UnitFlags[flags.Length] : flags;
        state.Keep(saved.AsSpan());
        for (var unit = 0; state.IsLoading && unit < saved.Length; unit++)
        {
            Mark(unit, saved[unit]);
        }

        state.Keep(DestroyedToday);
        state.Keep(VaccinatedToday);
    }

    private void Discount(int[][] counts, int unit)
    {
        var inNode = counts[landscape.Types[unit]];
        for (var node = landscape.Leaves[unit]; node >= UnitTree.Root; node /= 2)
        {
            inNode[node]--;
        }
    }
}
