namespace Holdfast.Sdk;

/// <summary>Collects the features that help to forecast each tile's work. They never change a result.</summary>
public sealed class TileFeatures
{
    private readonly Func<int, int> tileOf;
    private readonly int width;
    private readonly float[] sums;

    internal TileFeatures(int tiles, int width, Func<int, int> tileOf)
    {
        this.tileOf = tileOf;
        this.width = width;
        sums = new float[tiles * width];
    }

    /// <summary>Adds to a feature of the entity's tile.</summary>
    /// <param name="entity">One that the calling tile holds.</param>
    /// <param name="feature">Its place among those that the model declared, from 0.</param>
    /// <param name="amount">Not negative.</param>
    public void Add(int entity, int feature, double amount = 1) =>
        sums.AsSpan(tileOf(entity) * width, width)[feature] += (float)amount;

    /// <returns>For each tile that has any, its number and then its features. It starts again from nothing.</returns>
    internal float[] TakeRows()
    {
        var rows = new List<float>();
        for (var tile = 0; tile * width < sums.Length; tile++)
        {
            var row = sums.AsSpan(tile * width, width);
            if (!IsBlank(row))
            {
                rows.Add(tile);
                rows.AddRange(row);
                row.Clear();
            }
        }

        return [.. rows];
    }

    private static bool IsBlank(ReadOnlySpan<float> row)
    {
        foreach (var sum in row)
        {
            if (sum != 0)
            {
                return false;
            }
        }

        return true;
    }
}
