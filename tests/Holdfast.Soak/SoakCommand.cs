using System.CommandLine;

namespace Holdfast.Soak;

internal static class SoakCommand
{
    public static RootCommand Create()
    {
        var minutes =
            new Option<double>("--minutes") { Description = "How long faults go on.", DefaultValueFactory = _ => 30 };
        var seed =
            new Option<int>("--seed") { Description = "Picks the runs and the faults.", DefaultValueFactory = _ => 1 };
        var holdfast = new Option<FileInfo>("--holdfast") { Description = "The executable, if not a fresh build." };
        var log = new Option<FileInfo>("--log") { Description = "Where to keep all that the cluster's processes log." };
        RootCommand command = [minutes, seed, holdfast.AcceptExistingOnly(), log];
        command.Description = "Keeps a real cluster busy while its processes and servers are killed and frozen.";
        command.SetAction(async (given, cancel) =>
        {
            await using var servers = new Servers();
            await servers.InitializeAsync();
            var cluster = new RunningCluster(servers) { Workers = 4 };
            try
            {
                await cluster.Up(given.GetValue(holdfast)?.FullName ?? await Dockerfile.PublishedProgram());
                var trial = new SoakTrial(cluster, servers, given.GetValue(seed), Console.Out);
                var report = await trial.Run(TimeSpan.FromMinutes(given.GetValue(minutes)), cancel);
                report.Print(Console.Out);
                return report.Problems.Count == 0 ? 0 : 1;
            }
            finally
            {
                await cluster.DisposeAsync();
                if (given.GetValue(log) is { } file)
                {
                    await File.WriteAllTextAsync(file.FullName, await cluster.Log, CancellationToken.None);
                }
            }
        });
        return command;
    }
}
