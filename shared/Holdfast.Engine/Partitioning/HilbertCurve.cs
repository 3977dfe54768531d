namespace Holdfast.Engine.Partitioning;

/// <summary>Orders entities along a curve that fills the plane, so that any stretch of it is a compact patch.</summary>
internal static class HilbertCurve
{
    private const int Side = 1 << 15;

    public static int[] Order(Model model)
    {
        var points = new (double X, double Y)[model.EntityCount];
        var (left, bottom, right, top) = (double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);
        for (var entity = 0; entity < points.Length; entity++)
        {
            var (x, y) = points[entity] = model.PositionOf(entity) ?? default;
            (left, right) = (Math.Min(left, x), Math.Max(right, x));
            (bottom, top) = (Math.Min(bottom, y), Math.Max(top, y));
        }

        var width = Math.Max(right - left, top - bottom);
        var scale = width > 0 ? (Side - 1) / width : 0;
        var keys = new long[points.Length];
        for (var entity = 0; entity < points.Length; entity++)
        {
            var (x, y) = points[entity];
            keys[entity] = (DistanceAlong((int)((x - left) * scale), (int)((y - bottom) * scale)) << 32) + entity;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)key);
    }

    private static long DistanceAlong(int x, int y)
    {
        long distance = 0;
        for (var half = Side / 2; half > 0; half /= 2)
        {
            var isRight = (x & half) != 0;
            var isUpper = (y & half) != 0;
            var quadrant = isRight ? (isUpper ? 2 : 3) : (isUpper ? 1 : 0);
            distance = (distance * 4) + quadrant;

            // The curve runs through the two lower quadrants mirrored in their diagonals.
            if (!isUpper)
            {
                (x, y) = isRight ? (~y, ~x) : (y, x);
            }
        }

        return distance;
    }
}
