using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Parts;

namespace Holdfast.Cli.Remote;

/// <summary>
/// Brings a stopped run's results from the cluster. Its tables travel as the compressed parts that the workers made,
/// and those that have arrived are kept until all have, so a download that was cut off goes on.
/// </summary>
/// <param name="id">A run's, or an arm's.</param>
internal sealed class RunDownload(GatewayClient gateway, string id, RunAnswer answer)
{
    private const string CacheName = ".holdfast-parts";
    private const int PartsAtOnce = 4;

    public async Task Into(DownloadFolder results, CancellationToken cancel)
    {
        var files = await gateway.Files(id, cancel);
        if (files.Find(file => !SafeFileName.Is(file.Name)) is { } strange)
        {
            throw new CommandException(
                ExitCode.Failed,
                $"The cluster offers '{strange.Name}', which is not a file's name.");
        }

        var listed = await gateway.Parts(id, cancel);
        await results.Fill(files.ConvertAll(file => file.Name), answer.Json, async arriving =>
        {
            var index = PartIndex.Parse(listed);
            foreach (var file in files)
            {
                var head = file with { Bytes = index?.Heads.GetValueOrDefault(file.Name, file.Bytes) ?? file.Bytes };
                await using var target = File.Create(Path.Combine(arriving, file.Name));
                await gateway.Download(id, head, isWhole: head == file, target, cancel);
                EnsureUnchanged(target.Length == head.Bytes);
            }

            if (index is not null)
            {
                await Assemble(index, listed, Path.Combine(results.Folder, CacheName), arriving, cancel);
            }

            // Someone may have resumed a suspended run meanwhile, and the files would be of different moments.
            var after = answer.Summary.IsFinal ? answer.Summary : (await gateway.Status(id, cancel)).Summary;
            EnsureUnchanged(!after.IsActive && after.StoppedAt == answer.Summary.StoppedAt);
        });
    }

    private async Task Assemble(PartIndex index, byte[] listed, string cache, string arriving, CancellationToken cancel)
    {
        var parts = new FolderStore(cache, ResultNames.WorkFolder);
        await parts.Put(ResultNames.PartIndex, listed);
        await Parallel.ForEachAsync(
            index.Entries.DistinctBy(entry => entry.Part!.Id),
            new ParallelOptions { MaxDegreeOfParallelism = PartsAtOnce, CancellationToken = cancel },
            async (entry, giveUp) => await FetchPart(parts, entry, giveUp));

        Directory.Move(Path.Combine(cache, ResultNames.WorkFolder), Path.Combine(arriving, ResultNames.WorkFolder));
        Directory.Delete(cache, recursive: true);
        var arrived = new FolderStore(arriving, ResultNames.WorkFolder);
        if (await PartFiles.WriteTables(arrived, index, arrived.WriteAt) is [var damaged, ..])
        {
            throw new DamagedPartException(damaged);
        }
    }

    private async Task FetchPart(FolderStore parts, IndexEntry entry, CancellationToken cancel)
    {
        if (await PartFiles.IsWhole(parts, entry))
        {
            return;
        }

        var bytes = await gateway.Part(id, entry.Part!.Id, cancel);
        await parts.Put(ResultNames.OfPart(entry.Part.Id), bytes);

        // Summaries can be made again here, from the rows.
        if (!entry.IsSummary && !await PartFiles.IsWhole(parts, entry))
        {
            throw new CommandException(
                ExitCode.Failed,
                $"Part {entry.Part.Id} of run {id} is missing or damaged in the cluster's store. "
                + "Restore it from a backup, or run the scenario again, which gives the same results.");
        }
    }

    private void EnsureUnchanged(bool isUnchanged)
    {
        if (!isUnchanged)
        {
            throw new CommandException(ExitCode.Failed, $"Run {id} changed during the download. Fetch it again.");
        }
    }
}
