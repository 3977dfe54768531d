using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Starters;

namespace Holdfast.Cli.Commands;

internal sealed class NewCommand : Command
{
    private readonly Argument<string> name = new("NAME") { Description = "The folder to create." };

    private readonly Option<string> kind = new("--kind")
    {
        Description = "The kind of model (default: entity). The first four are C#. external means python.",
    };

    private readonly Option<string> example = new("--example")
    {
        Description = "Copy an example scenario instead of starting a model.",
    };

    public NewCommand()
        : base("new", "Create a folder with a starter model and its scenario, or with an example.")
    {
        kind.AcceptOnlyFromAmong("entity", "process", "stepped", "devs", "external", "python", "c");
        example.AcceptOnlyFromAmong([.. Starter.Examples]);
        Add(name);
        Add(kind);
        Add(example);
        SetAction(Write);
    }

    private int Write(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(name);
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new CommandException(ExitCode.BadInput, $"'{folder}' is taken. Name a new or empty folder.");
        }

        var starter = (parsed.GetValue(kind), parsed.GetValue(example)) switch
        {
            (not null, not null) =>
                throw new CommandException(ExitCode.BadInput, "Give --kind or --example, not both."),
            (null, { } chosen) => Starter.OfExample(chosen),
            ("external" or "python", _) => Starter.OfExample("python"),
            ("c", _) => Starter.OfExample("c"),
            var (template, _) => Starter.OfTemplate(template ?? "entity", new DirectoryInfo(folder).Name),
        };
        starter.WriteTo(folder);
        Messages.Say($"Wrote {folder}. Next:");
        foreach (var command in starter.ListNextCommands(folder))
        {
            Messages.Say($"  {command}");
        }

        return ExitCode.Done;
    }
}
