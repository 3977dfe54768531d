namespace Holdfast.Sdk;

/// <summary>The ids of entities that were added together.</summary>
/// <param name="First">The lowest id.</param>
/// <param name="Count">How many there are.</param>
public readonly record struct EntityRange(int First, int Count)
{
    /// <summary>The id of one of them, counted from 0.</summary>
    public int this[int index] => (uint)index < (uint)Count
        ? First + index
        : throw new ArgumentOutOfRangeException(null, $"There is no entity {index} in a range of {Count}.");

    /// <summary>Whether an id is one of these.</summary>
    public bool Contains(int entity) => (uint)(entity - First) < (uint)Count;
}
