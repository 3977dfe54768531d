namespace Holdfast.Contracts;

/// <summary>
/// What a model said of its coming work as a round ended. Only the first shard gives the names and the world's part.
/// </summary>
/// <param name="Tiles">For each of the shard's tiles that has any, its number and then its features.</param>
public sealed record ModelFeatures(
    IReadOnlyList<string> WorldNames,
    IReadOnlyList<string> TileNames,
    Floats World,
    Floats Tiles);
