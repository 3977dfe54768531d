using System.CommandLine;
using Holdfast.Cli.Commands;

namespace Holdfast.Platform.Tests.Reference;

internal static class CommandPage
{
    public static IEnumerable<string> Write() =>
    [
        "# The command line",
        "",
        "Every command takes `--help` and `--verbose`. [Running scenarios](../running.md) has the exit codes.",
        .. AllCommands.Create().Subcommands.SelectMany(command => Describe(command, "holdfast")),
    ];

    private static IEnumerable<string> Describe(Command command, string parent)
    {
        var name = $"{parent} {command.Name}";
        var rows = command.Arguments.Select(each => (each.Name, each.Description))
            .Concat(command.Options.Select(each => (Name: $"{each.Name} {each.HelpName}".Trim(), each.Description)))
            .Select(each => $"| `{each.Name.Replace("|", "\\|")}` | {each.Description} |")
            .ToList();
        string[] table = rows.Count == 0 ? [] : ["", "| Takes | Meaning |", "|---|---|", .. rows];
        return command.Hidden ? []
            : command.Subcommands.Count > 0 ? command.Subcommands.SelectMany(each => Describe(each, name))
            : ["", $"## {name}", "", command.Description!, .. table];
    }
}
