namespace Holdfast.Cli;

/// <summary>Ends a command with one line and an exit code.</summary>
internal class CommandException(int code, string message, Exception? inner = null) : Exception(message, inner)
{
    public int Code => code;
}
