namespace Holdfast.Sdk;

/// <summary>What the events in a table of histories mean, and what the maps call things.</summary>
public sealed class MapLegend
{
    /// <summary>What an entity on the map is called, such as "tree".</summary>
    public required string Place { get; init; }

    /// <summary>The plural of <see cref="Place"/>.</summary>
    public required string Places { get; init; }

    /// <summary>What one iteration is called, such as "fire".</summary>
    public required string Episode { get; init; }

    /// <summary>The columns of the file of places between the id and the latitude. No number may be missing.</summary>
    public IReadOnlyList<Column> Attributes { get; init; } = [];

    /// <summary>Each gets a column in <c>risk.csv</c>. The iteration with most of the first is replayed.</summary>
    public required IReadOnlyList<MapEvent> Events { get; init; }

    /// <summary>What the replay shows. Where places overlap, the later state is on top.</summary>
    public required IReadOnlyList<MapState> States { get; init; }

    /// <summary>The name of a further event, around which the zones are drawn. Null if there is none.</summary>
    public string? Focus { get; init; }

    /// <summary>A line under the replay, in which <c>{a+b}</c> is the number of places in the states a and b.</summary>
    public string Caption { get; init; } = "";

    internal MapLegend Validated()
    {
        var named = Events.SelectMany(each => (string?[])[each.State, each.Then, .. each.From ?? []]);
        var unknown = named.OfType<string>().Except(States.Select(state => state.Name)).Where(name => name != "");
        return Events.Count == 0 || Events.Any(each => each.Name.Length == 0) || unknown.Any()
            ? throw new ArgumentException("A legend needs an event, a name for each, and every state that they name.")
            : this;
    }
}

/// <summary>Something that happens to a place.</summary>
/// <param name="name">What the histories call it. It should complete "the place was ...", as "burnt" does.</param>
/// <param name="state">The name of the state that it leads to.</param>
public sealed class MapEvent(string name, string state)
{
    /// <summary>What the histories call it.</summary>
    public string Name => name;

    /// <summary>The name of the state that it leads to.</summary>
    public string State => state;

    /// <summary>The state that follows after the step in the row's last cell. Null if the first one lasts.</summary>
    public string? Then { get; init; }

    /// <summary>The states that it changes, where "" is that of an untouched place. Null for all.</summary>
    public IReadOnlyList<string>? From { get; init; }

    /// <summary>If given, the report has a further map of this event alone, with this title.</summary>
    public string? MapTitle { get; init; }
}

/// <summary>A state that the replay shows.</summary>
/// <param name="name">What events and the caption call it.</param>
/// <param name="label">What the reader sees.</param>
/// <param name="colour">Its colour.</param>
public sealed class MapState(string name, string label, MapColour colour)
{
    /// <summary>What events and the caption call it.</summary>
    public string Name => name;

    /// <summary>What the reader sees.</summary>
    public string Label => label;

    /// <summary>Its colour.</summary>
    public MapColour Colour => colour;
}

/// <summary>The colours that can be told apart on both a light and a dark page.</summary>
public enum MapColour
{
    /// <summary>Red.</summary>
    Red,

    /// <summary>Orange.</summary>
    Orange,

    /// <summary>Green.</summary>
    Green,

    /// <summary>Blue.</summary>
    Blue,

    /// <summary>Black, or white on a dark page.</summary>
    Black,
}
