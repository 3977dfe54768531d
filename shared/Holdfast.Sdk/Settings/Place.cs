namespace Holdfast.Sdk;

/// <summary>Where a value was written, so that a message can send the user there.</summary>
/// <param name="File">The file's path, as the user gave it.</param>
/// <param name="Spot">The place inside the file, such as "line 12" or "table unit, row 5".</param>
public readonly record struct Place(string File, string? Spot = null)
{
    /// <summary>A line of a text file, counted from 1.</summary>
    public static Place Line(string file, long line) => new(file, $"line {line}");

    /// <inheritdoc/>
    public override string ToString() => Spot is null ? File : $"{File}, {Spot}";
}
