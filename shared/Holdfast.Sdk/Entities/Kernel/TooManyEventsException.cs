namespace Holdfast.Sdk;

/// <summary>Stops a handler that sends without end. The engine reports it as it does all other growth.</summary>
internal sealed class TooManyEventsException() : InvalidOperationException("The limit on pending events was passed.");
