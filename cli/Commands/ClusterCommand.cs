using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;

namespace Holdfast.Cli.Commands;

/// <summary>A command that asks something of a cluster's gateway.</summary>
internal abstract class ClusterCommand : Command
{
    private readonly Argument<string> run = new("RUN") { Description = "The run's id, as 'holdfast runs' lists it." };

    protected ClusterCommand(string name, string description, bool takesRun)
        : base(name, description)
    {
        if (takesRun)
        {
            Add(run);
        }

        Add(CommonOptions.Cluster);
        Add(CommonOptions.Json);
        Validators.Add(result =>
        {
            if (result.GetResult(CommonOptions.Cluster) is null)
            {
                result.AddError("Option '--cluster' is required.");
            }
        });
        SetAction(async (parsed, cancel) =>
        {
            using var gateway = Connect(parsed);
            return await Ask(gateway, parsed, cancel);
        });
    }

    public static GatewayClient Connect(ParseResult parsed) => new(
        parsed.GetRequiredValue(CommonOptions.Cluster),
        Environment.GetEnvironmentVariable("HOLDFAST_TOKEN"));

    public static Guid ParseRun(string text) => Guid.TryParse(text, out var id)
        ? id
        : throw new CommandException(ExitCode.BadInput, $"'{text}' is not a run's id. 'holdfast runs' lists them.");

    /// <summary>Prints the gateway's own JSON if that was asked for.</summary>
    protected static void Print(ParseResult parsed, byte[] json, Action printForPeople)
    {
        if (parsed.GetValue(CommonOptions.Json))
        {
            StandardOutput.WriteJson(json);
        }
        else
        {
            printForPeople();
        }
    }

    protected Guid RunOf(ParseResult parsed) => ParseRun(parsed.GetRequiredValue(run));

    /// <returns>The exit code.</returns>
    protected abstract Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel);
}
