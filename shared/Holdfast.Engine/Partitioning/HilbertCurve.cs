namespace Holdfast.Engine.Partitioning;

/// <summary>Orders entities along a curve that fills the plane, so that any stretch of it is a compact patch.</summary>
internal static class HilbertCurve
{
    private const int Bits = 15;
    private const int Side = 1 << Bits;

    public static int[] Order(Model model)
    {
        var points = new (double X, double Y)[model.EntityCount];
        var left = double.MaxValue;
        var bottom = double.MaxValue;
        var right = double.MinValue;
        var top = double.MinValue;
        for (var entity = 0; entity < points.Length; entity++)
        {
            var (x, y) = points[entity] = model.PositionOf(entity) ?? default;
            left = Math.Min(left, x);
            right = Math.Max(right, x);
            bottom = Math.Min(bottom, y);
            top = Math.Max(top, y);
        }

        var width = Math.Max(right - left, top - bottom);
        var scale = width > 0 ? (Side - 1) / width : 0;
        var sorter = new RadixSorter();
        var keys = sorter.Reserve(points.Length);
        for (var entity = 0; entity < points.Length; entity++)
        {
            var (x, y) = points[entity];
            keys[entity] = new Keyed(DistanceAlong((int)((x - left) * scale), (int)((y - bottom) * scale)), entity);
        }

        var order = new int[points.Length];
        var sorted = sorter.Sort(points.Length);
        for (var place = 0; place < order.Length; place++)
        {
            order[place] = sorted[place].Item;
        }

        return order;
    }

    /// <summary>It goes by masks, since a branch here would go either way at random.</summary>
    private static uint DistanceAlong(int x, int y)
    {
        var distance = 0;
        for (var bit = Bits - 1; bit >= 0; bit--)
        {
            var right = (x >> bit) & 1;
            var upper = (y >> bit) & 1;
            distance = (distance * 4) + ((3 * right) ^ upper);

            // The curve runs through the two lower quadrants mirrored in their diagonals.
            var ifLower = upper - 1;
            var change = (x ^ y ^ -right) & ifLower;
            x = x ^ change;
            y = y ^ change;
        }

        return (uint)distance;
    }
}
