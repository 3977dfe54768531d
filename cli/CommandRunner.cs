using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Embedded;

namespace Holdfast.Cli;

/// <summary>Runs a command, and turns each way in which it can end into a message and an exit code.</summary>
internal static class CommandRunner
{
    public static readonly Option<bool> Verbose = new("--verbose")
    {
        Description = "Show the stack trace of an error.",
        Recursive = true,
    };

    public static async Task<int> Run(RootCommand root, string[] args)
    {
        root.Options.Add(Verbose);

        // A path may start with @, which would otherwise name a file of arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
            Messages.Error(
                $"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See 'holdfast{command} --help'.");
            return ExitCode.BadInput;
        }

        using var interruption = new Interruption();
        try
        {
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, interruption.Token);
        }
        catch (BadInputException bad)
        {
            Messages.List(bad.Problems);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            Messages.Say("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception exception)
        {
            Messages.Error(exception.Message, parsed.GetValue(Verbose) ? exception.ToString() : null);
            return ExitCode.Failed;
        }
    }
}
