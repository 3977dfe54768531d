namespace Holdfast.Sdk;

/// <summary>A hint for partitioning: one entity sends messages to another.</summary>
/// <param name="From">The sender's id.</param>
/// <param name="To">The receiver's id.</param>
/// <param name="Traffic">Its share of the messages, on any scale.</param>
public readonly record struct Link(int From, int To, double Traffic = 1);
