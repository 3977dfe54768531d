namespace Holdfast.Contracts;

public static class Protocol
{
    /// <summary>
    /// Processes work together exactly if they have the same. It rises when a message or a parcel changes in a way that
    /// an earlier version would misread, and whenever any scenario's digest changes.
    /// </summary>
    public const int Version = 3;
}
