using System.CommandLine;
using System.CommandLine.Parsing;
using Holdfast.Cli.Commands;
using Holdfast.Cli.Display;
using Holdfast.Embedded;
using Holdfast.Scenarios.Sweeps;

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
            var errors = string.Join(' ', parsed.Errors.Select(error => error.Message));
            Messages.Error($"{errors} See '{PathOf(parsed.CommandResult)} --help'.");
            return ExitCode.BadInput;
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            // The JSON goes straight to the stream, and what a model prints must not be mixed with it.
            Console.SetOut(Console.Error);
        }

        using var interruption = InterruptionFor(parsed);
        try
        {
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, interruption?.Token ?? CancellationToken.None);
        }
        catch (BadInputException bad)
        {
            Messages.List(bad.Problems);
            return ExitCode.BadInput;
        }
        catch (SweepRefusedException refusal)
        {
            Array.ForEach(refusal.Message.Split('\n'), cause => Messages.Error(cause));
            return ExitCode.BadInput;
        }
        catch (CommandException failure)
        {
            Messages.Error(failure.Message, parsed.GetValue(Verbose) ? failure.ToString() : null);
            return failure.Code;
        }
        catch (OperationCanceledException)
        {
            Messages.Say("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception exception)
        {
            var message = RunFaulted.By(Guid.Empty, exception) is { Kind: FaultKind.OutOfMemory } shortage
                ? $"{shortage.Cause} Give it more, and try again."
                : exception.Message;
            Messages.Error(message, parsed.GetValue(Verbose) ? exception.ToString() : null);
            return ExitCode.Failed;
        }
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "holdfast";

    private static Interruption? InterruptionFor(ParseResult parsed) => parsed.CommandResult.Command switch
    {
        // A service's host handles signals itself, and takes its time to hand over.
        ServeCommand => null,

        // Leaving early would leave its processes behind.
        ClusterUpCommand => new Interruption(Timeout.InfiniteTimeSpan, ""),
        RunCommand or SweepCommand or StudyCommand or ResumeCommand
            when parsed.GetValue(CommonOptions.Cluster) is not null => new(
            TimeSpan.FromSeconds(30),
            "Interrupted before the cluster had answered, so the run may be going on. See 'holdfast runs'."),
        _ => new Interruption(Interruption.DefaultTimeout, "Interrupted."),
    };
}
