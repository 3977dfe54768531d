namespace Holdfast.SearchEngine;

/// <summary>How many nodes each service has. A service's nodes are numbered by partition and then by replica.</summary>
internal sealed record Layout(
    int Fronts,
    int CachePartitions,
    int CacheReplicas,
    int IndexPartitions,
    int IndexReplicas)
{
    private const int MostCouplings = 2_000_000;

    /// <summary>Configuration A of the paper.</summary>
    private static readonly Layout Usual = new(32, 32, 4, 16, 30);

    public int Caches => CachePartitions * CacheReplicas;

    public int Indexes => IndexPartitions * IndexReplicas;

    public static Layout Read(SettingReader key)
    {
        switch (key.Items().Select(item => item.Integer(min: 1, max: 10_000)).ToList())
        {
            case [] when !key.IsGiven:
                return Usual;
            case [var fronts, var a, var b, var c, var d] when fronts * ((4L * a * b) + (2L * c * d)) <= MostCouplings:
                return new Layout(fronts, a, b, c, d);
            case { Count: 5 }:
                key.Error($"That layout has more than {MostCouplings:N0} couplings.", "Give fewer nodes.");
                return Usual;
            default:
                key.Error(
                    "A layout is five numbers.",
                    "Give the front nodes, and the partitions and replicas of the cache and of the index.");
                return Usual;
        }
    }
}
