using System.CommandLine;

namespace Holdfast.Cli.Commands;

internal static class AllCommands
{
    public static RootCommand Create() =>
        new("Runs stochastic simulations. Same seed, same answer, on any number of workers.")
        {
            new RunCommand(),
            new SweepCommand(),
            new ResumeCommand(),
            new ForkCommand(),
            new NewCommand(),
            new ModelsCommand(),
            new ValidateCommand(),
            new CheckCommand(),
            new TrialCommand(),
            new ConvertCommand(),
            new ExportCommand(),
            new PartitionCommand(),
            new RunsCommand(),
            new StatusCommand(),
            new StopCommand(
                RunChange.Suspend, "suspend", "Stop a run on a cluster at a checkpoint, to be resumed later."),
            new StopCommand(RunChange.Cancel, "cancel", "End a run on a cluster. Its finished iterations are kept."),
            new FetchCommand(),
            new DeleteCommand(),
            new WorkersCommand(),
            new Command("quarantine", "List and release a cluster's outvoted workers.")
            {
                new QuarantineListCommand(),
                new QuarantineReleaseCommand(),
            },
            new Command("plan", "Work out how many copies a run needs.")
            {
                new PlanReliabilityCommand(),
                new PlanReplicasCommand(),
            },
            new Command("cluster", "Run a cluster on this machine.") { new ClusterUpCommand() },
            new ServeCommand(),
        };
}
