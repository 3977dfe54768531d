using System.Globalization;

namespace Holdfast.Sdk.Readers;

/// <summary>
/// A network, from a CSV file with the columns <c>from</c> and <c>to</c>, or <c>source</c> and <c>target</c>, and
/// optionally <c>weight</c>. Its nodes are numbered from 0, so that they can be entities.
/// </summary>
public sealed class EdgeList
{
    internal EdgeList(CsvTable table, bool isDirected)
    {
        var (from, to) = table.Has("source") && !table.Has("from") ? ("source", "target") : ("from", "to");
        var hasWeights = table.Has("weight");
        var rows = Enumerable.Range(0, table.Count)
            .Select(row => (
                From: table[row, from].Text(),
                To: table[row, to].Text(),
                Weight: hasWeights ? table[row, "weight"].Number(min: 0) : 1))
            .ToList();
        Nodes = InOrder([.. rows.SelectMany(row => (string[])[row.From, row.To]).Distinct()]);
        var ids = Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        var written = rows.Select(row => new Link(ids[row.From], ids[row.To], row.Weight));
        Links = [.. isDirected ? written : written.SelectMany(BothWays)];
        var byNode = Links.ToLookup(link => link.From);
        LinksFrom = [.. Enumerable.Range(0, Nodes.Count).Select(node => byNode[node].ToArray())];
    }

    /// <summary>
    /// The nodes' names, by their numbers: in numerical order if all are whole numbers, and else in alphabetical order.
    /// </summary>
    public IReadOnlyList<string> Nodes { get; }

    /// <summary>Every edge, with its weight as its traffic. It can be the model's <see cref="Model.Links"/>.</summary>
    public IReadOnlyList<Link> Links { get; }

    /// <summary>For each node, the edges that leave it, in the order of the file.</summary>
    public IReadOnlyList<IReadOnlyList<Link>> LinksFrom { get; }

    private static Link[] BothWays(Link link) =>
        link.From == link.To ? [link] : [link, link with { From = link.To, To = link.From }];

    private static string[] InOrder(string[] names)
    {
        var sorted = names.Order(StringComparer.Ordinal);
        return Array.TrueForAll(names, name => long.TryParse(name, CultureInfo.InvariantCulture, out _))
            ? [.. sorted.OrderBy(name => long.Parse(name, CultureInfo.InvariantCulture))]
            : [.. sorted];
    }
}
