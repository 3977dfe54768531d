namespace Holdfast.Hosting;

/// <summary>The lease under which this process writes to runs.</summary>
internal sealed record Fence(string Service, ILeadership Leadership);
