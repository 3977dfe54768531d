namespace Holdfast.Gateway.Runs;

/// <summary>A result file as the API lists it.</summary>
public sealed record FileView(string Name, long Bytes);
