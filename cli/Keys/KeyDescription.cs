namespace Holdfast.Cli.Keys;

/// <summary>What a user needs to know of one scenario key. A text that is not known is empty.</summary>
/// <param name="Key">Dotted. N stands for an item of a list, and a word in capitals for a name of the user's.</param>
internal sealed record KeyDescription(string Key)
{
    public string Default { get; init; } = "";

    public string Takes { get; init; } = "";

    public string Meaning { get; init; } = "";

    public bool Required { get; init; }
}
