namespace Holdfast.DevStone;

/// <summary>The DEVStone benchmark: nested levels of relays that pass one message on, all at time 0.</summary>
public sealed class DevStoneModel : DevsModel
{
    private const int MostAtomics = 5_000_000;

    public DevStoneModel(MapReader keys)
    {
        var type = (Topology)keys["type"].Means("The DEVStone topology.")
            .Choice(["LI", "HI", "HO", "HOmod"], fallback: 0);
        var width = keys["width"].Means("The number of components in each level.")
            .Integer(fallback: 10, min: 1, max: MostAtomics);
        var depth = keys["depth"].Means("The number of nested levels.").Integer(fallback: 10, min: 1, max: 1_000_000);
        var inALevel = type == Topology.HOmod ? (width - 1) * (width + 2L) / 2 : width - 1;
        if ((double)inALevel * (depth - 1) >= MostAtomics)
        {
            keys["width"].Error($"That makes more than {MostAtomics:N0} atomic models.", "Lower the width or depth.");
            width = 1;
            depth = 1;
        }

        Atomics = DeclareCounter("atomics");
        Internals = DeclareCounter("internals");
        Externals = DeclareCounter("externals");
        Messages = DeclareCounter("events");

        var levels = new Levels(type, width, () => new Relay(this));
        var top = levels.Innermost();
        for (var level = 2; level <= depth; level++)
        {
            top = levels.Around(top);
        }

        var root = new Coupled().Add("seeder", () => default(Seeder)).Add("top", top).Couple("seeder.out", "top.in1");
        SetRoot(type is Topology.LI or Topology.HI ? root : root.Couple("seeder.out", "top.in2"));
    }

    internal Counter Atomics { get; }

    internal Counter Internals { get; }

    internal Counter Externals { get; }

    internal Counter Messages { get; }
}
