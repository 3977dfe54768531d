namespace Holdfast.Scenarios.Sweeps;

/// <summary>A sweep cannot be run as it was asked for. Each line of the message is one cause, with its cure.</summary>
public sealed class SweepRefusedException(string message) : Exception(message);
