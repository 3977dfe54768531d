using System.Runtime.InteropServices;

namespace Holdfast.SearchEngine;

/// <summary>The queries whose results a cache node holds. The least recently used makes way.</summary>
internal readonly struct RecentResults(int capacity)
{
    /// <summary>The most recent is last. Searching a short list costs less than saving a table.</summary>
    private readonly List<int> held = [];

    public bool Holds(int terms) => CollectionsMarshal.AsSpan(held).LastIndexOf(terms) >= 0;

    public void Use(int terms)
    {
        if (CollectionsMarshal.AsSpan(held).LastIndexOf(terms) is >= 0 and var place)
        {
            held.RemoveAt(place);
        }

        held.Add(terms);
        if (held.Count > capacity)
        {
            held.RemoveAt(0);
        }
    }
}
