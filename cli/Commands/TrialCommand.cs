using System.CommandLine;
using Holdfast.Embedded.Checks;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

/// <summary>What <see cref="CheckCommand"/> starts for each of its runs.</summary>
internal sealed class TrialCommand : ScenarioCommand
{
    private const string Word = "check-trial";

    private static readonly Option<TrialKind> Kind = new("--kind") { Required = true };
    private static readonly Option<string> Pipe = new("--pipe") { Required = true };

    public TrialCommand()
        : base(Word, "Make one of the runs that 'holdfast check' compares.")
    {
        Hidden = true;
        Add(Kind);
        Add(Pipe);
        SetAction(Run);
    }

    public static TrialProgram For(ScenarioSource source)
    {
        string[] population = source.PopulationPath is { } path ? ["--population", path] : [];
        var changes = source.Changes.SelectMany(change => (string[])["--set", $"{change.Key}={change.Value}"]);
        string[] scenario = [Path.GetFullPath(source.Path), .. population, .. changes];
        return (kind, pipe) => OwnProgram.With([Word, .. scenario, Kind.Name, $"{kind}", Pipe.Name, pipe]);
    }

    private int Run(ParseResult parsed)
    {
        // This leaves standard error to the runtime's crash message, which the check quotes if the process dies.
        Console.SetOut(TextWriter.Null);
        Console.SetError(TextWriter.Null);
        Trial.Run(SourceOf(parsed), parsed.GetValue(Kind), parsed.GetRequiredValue(Pipe));
        return ExitCode.Done;
    }
}
