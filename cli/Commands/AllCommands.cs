using System.CommandLine;

namespace Holdfast.Cli.Commands;

internal static class AllCommands
{
    public static RootCommand Create() =>
        new("Runs stochastic simulations in parallel. The same seed gives the same results on any number of workers.")
        {
            new RunCommand(),
            new SweepCommand(),
            new SensitivityCommand(),
            new CalibrateCommand(),
            new SummariseCommand(),
            new ExplainCommand(),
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
                RunChange.Suspend, "suspend", "Pause a run on a cluster. It is saved, and 'resume' continues it."),
            new StopCommand(
                RunChange.Cancel,
                "cancel",
                "Stop a run on a cluster for good, keeping its finished iterations."),
            new FetchCommand(),
            new DeleteCommand(),
            new WorkersCommand(),
            new Command("quarantine", "List or release the workers that a cluster caught giving wrong results.")
            {
                new QuarantineListCommand(),
                new QuarantineReleaseCommand(),
            },
            new Command("plan", "Calculate how much replication a run needs to survive failing workers.")
            {
                new PlanReliabilityCommand(),
                new PlanReplicasCommand(),
            },
            new Command("cluster", "Run a cluster on this machine.") { new ClusterUpCommand() },
            new ServeCommand(),
        };
}
