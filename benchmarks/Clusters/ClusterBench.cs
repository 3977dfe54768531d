using System.Text;
using Holdfast.Contracts;
using Holdfast.Results;
using Holdfast.Rig;

namespace Holdfast.Benchmarks.Clusters;

/// <summary>A cluster of real processes on this machine, for one case.</summary>
internal sealed class ClusterBench(Bench bench, Servers servers) : RunningCluster(servers)
{
    public Task Up() => Up(bench.Holdfast);

    public async Task<RunSummary> Run(string scenario, string options = "") =>
        await Finish(await Submit(scenario, options));

    public async Task<Guid> Submit(string scenario, string options = "")
    {
        await File.WriteAllTextAsync(Path.Combine(Folder, ResultNames.Scenario), scenario);
        var json = await Holdfast($"run {ResultNames.Scenario} --cluster {Url} --detach --json {options}".TrimEnd());
        return SummaryJson.Read(Encoding.UTF8.GetBytes(json)).Run;
    }

    /// <summary>It asks seldom, since each question takes time from the run.</summary>
    public async Task<RunSummary> Finish(Guid run)
    {
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
            if (await Until(run, _ => true) is { IsActive: false } summary)
            {
                return summary.Status == RunStatus.Completed
                    ? summary
                    : throw new InvalidOperationException(summary.Error);
            }
        }
    }

    public async Task<List<TimelineRow>> ReadTimeline(Guid run)
    {
        using var response = await Call(HttpMethod.Get, $"runs/{run}/files/{ResultNames.Timeline}");
        return TimelineRow.ReadAll((await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n'));
    }
}
