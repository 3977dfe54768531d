using System.CommandLine;
using System.CommandLine.Parsing;

namespace Holdfast.Cli.Commands;

/// <summary>Options that mean the same in every command that takes them.</summary>
internal static class CommonOptions
{
    public static readonly Option<string> Cluster = new("--cluster")
    {
        Description = "Use the cluster at this address. Put its access token in the variable HOLDFAST_TOKEN.",
        HelpName = "URL",
    };

    public static readonly Option<bool> Detach = new("--detach")
    {
        Description = "With --cluster: print the run's id and return, without waiting for the results.",
    };

    public static readonly Option<bool> Force = new("--force")
    {
        Description = "Overwrite any results that are already in the folder.",
    };

    public static readonly Option<bool> Json = new("--json")
    {
        Description = "Print JSON instead of text.",
    };

    public static readonly Option<bool> Ui = new("--ui")
    {
        Description = "Print the address of a web page that shows the run as it goes.",
    };

    public static readonly Option<int?> Workers = Count(
        "--workers",
        "The number of worker threads, or on a cluster the most workers to use. By default a run takes all cores or "
        + "workers, unless one would be faster. Results do not depend on it, except in the approximate mode.",
        least: 1,
        Embedded.RunRequest.MostWorkers);

    public static Option<string> Out(string description) =>
        new("--out") { Description = description, HelpName = "DIR" };

    public static Option<int?> Count(string name, string description, int least, int most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out var count) || count < least || count > most)
            {
                result.AddError($"{name} must be a whole number from {least} to {most}.");
            }

            return count;
        },
    };

    /// <summary>Adds the options of a command that waits for a run, here or on a cluster.</summary>
    public static void AddRunOptions(this Command command, Option<string> folder)
    {
        Array.ForEach<Option>([Workers, folder, Force, Cluster, Detach, Json], command.Add);
        command.Validators.Add(CheckDetach);
    }

    private static void CheckDetach(CommandResult result)
    {
        if (result.GetResult(Detach) is { Implicit: false } && result.GetResult(Cluster) is null)
        {
            result.AddError("--detach needs --cluster.");
        }
    }
}
