namespace Holdfast.SearchEngine;

/// <param name="Id">Its place among all queries, from 0.</param>
/// <param name="Terms">Equal for equal queries.</param>
/// <param name="Front">The node that handles it.</param>
internal readonly record struct Query(int Id, int Terms, int Front);

/// <summary>Where queries come from.</summary>
internal abstract class QuerySource
{
    public const int MostQueries = 50_000_000;

    public int Count { get; protected init; }

    /// <summary>Queries a second, over the whole run.</summary>
    public double MeanRate { get; protected init; }

    public virtual IReadOnlyList<InputFile> Inputs => [];

    /// <summary>Spreads equal terms to equal partitions, and different ones evenly.</summary>
    public static int PartitionOf(int terms, int partitions) => RandomKey.Of(terms, 0).Stream().NextIndex(partitions);

    /// <param name="now">When the query before it came.</param>
    /// <returns>The seconds until it comes, and its terms.</returns>
    public abstract (double Gap, int Terms) Next(int id, double now, ref RandomStream random);
}
