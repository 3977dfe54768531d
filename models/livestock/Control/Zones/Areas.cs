namespace Holdfast.Livestock.Control.Zones;

/// <summary>
/// Which foci share an area, as a union-find over their numbers. Finding never shortens a path, because tiles read
/// this and must not change the world; joining by size keeps the paths short.
/// </summary>
internal sealed class Areas
{
    /// <summary>A focus's parent, or for a root the negative of its area's number of foci.</summary>
    private readonly List<int> links = [];

    public int AddFocus()
    {
        links.Add(-1);
        return links.Count - 1;
    }

    public int Of(int focus)
    {
        while (links[focus] >= 0)
        {
            focus = links[focus];
        }

        return focus;
    }

    /// <returns>False if they were in one area already.</returns>
    public bool Join(int focus, int other)
    {
        var larger = Of(focus);
        var smaller = Of(other);
        if (larger == smaller)
        {
            return false;
        }

        (larger, smaller) = links[larger] <= links[smaller] ? (larger, smaller) : (smaller, larger);
        links[larger] += links[smaller];
        links[smaller] = larger;
        return true;
    }

    public void SaveOrLoad(StateArchive state) => state.Keep(links);
}
