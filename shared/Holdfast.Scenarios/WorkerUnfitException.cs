namespace Holdfast.Scenarios;

/// <summary>This worker cannot load a scenario that has been found sound, though another might.</summary>
internal sealed class WorkerUnfitException(string message, Exception? inner = null) : Exception(message, inner);
