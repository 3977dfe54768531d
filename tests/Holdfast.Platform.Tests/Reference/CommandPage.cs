using System.CommandLine;
using System.CommandLine.Completions;
using Holdfast.Cli.Commands;

namespace Holdfast.Platform.Tests.Reference;

internal static class CommandPage
{
    public static IEnumerable<string> Write() =>
    [
        "# The command line",
        "",
        "Every command also takes `--help`, and `--verbose`, which adds a stack trace to an error.",
        "[Running scenarios](running.md) explains the common options, and lists the exit codes.",
        .. AllCommands.Create().Subcommands.SelectMany(command => Describe(command, "holdfast")),
    ];

    private static string NameOf(Option option)
    {
        var choices = option.ValueType == typeof(string) ? option.GetCompletions(CompletionContext.Empty) : [];
        return $"{option.Name} {option.HelpName ?? string.Join('|', choices.Select(choice => choice.Label))}".Trim();
    }

    private static IEnumerable<string> Describe(Command command, string parent)
    {
        var name = $"{parent} {command.Name}";
        var rows = command.Arguments.Select(each => (each.Name, each.Description))
            .Concat(command.Options.Select(each => (Name: NameOf(each), each.Description)))
            .Select(each => $"| `{each.Name.Replace("|", "\\|")}` | {each.Description} |")
            .ToList();
        string[] table = rows.Count == 0 ? [] : ["", "| Argument or option | Meaning |", "|---|---|", .. rows];
        return command.Hidden ? []
            : command.Subcommands.Count > 0 ? command.Subcommands.SelectMany(each => Describe(each, name))
            : ["", $"## {name}", "", command.Description!, .. table];
    }
}
