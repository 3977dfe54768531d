namespace Holdfast.Hosting;

/// <summary>A service cannot run as it has been configured. The message names the variable and the cure.</summary>
public sealed class BadSettingException(string message) : Exception(message);
