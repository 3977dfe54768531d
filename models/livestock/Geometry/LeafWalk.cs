using System.Runtime.CompilerServices;

namespace Holdfast.Livestock.Geometry;

/// <summary>Goes through the leaves of a tree that a band touches, always in the same order.</summary>
internal ref struct LeafWalk
{
    private readonly UnitTree tree;
    private readonly int[]? wantedInNode;
    private PendingNodes pending;
    private int count = 1;

    /// <param name="wantedInNode">Nodes that have 0 here are passed over.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LeafWalk(UnitTree tree, int[]? wantedInNode = null)
    {
        this.tree = tree;
        this.wantedInNode = wantedInNode;
        pending[0] = UnitTree.Root;
    }

    /// <param name="band">It may narrow from call to call.</param>
    /// <returns>The next leaf, or 0 after the last.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(in Band band)
    {
        var splits = tree.Splits;
        while (count > 0)
        {
            // Most of the way down the whole band is on one side, and no box need be read.
            var node = pending[--count];
            while ((uint)node < (uint)splits.Length)
            {
                var beyond = (splits[node].IsByX ? band.Centre.X : band.Centre.Y) - splits[node].At;
                if (beyond * beyond <= band.OuterSquared)
                {
                    break;
                }

                node = (2 * node) + (beyond > 0 ? 1 : 0);
            }

            if (!band.Touches(tree.Nodes[node].Box) || wantedInNode?[node] == 0)
            {
                continue;
            }

            if (node >= splits.Length)
            {
                return node;
            }

            pending[count++] = (2 * node) + 1;
            pending[count++] = 2 * node;
        }

        return 0;
    }

    /// <summary>One for each level of the deepest tree, and to spare.</summary>
    [InlineArray(32)]
    private struct PendingNodes
    {
        private int first;
    }
}
