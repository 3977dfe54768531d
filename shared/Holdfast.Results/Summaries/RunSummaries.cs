using Holdfast.Results.Pages;
using Holdfast.Results.Parts;

namespace Holdfast.Results.Summaries;

/// <summary>All that is worked out from a run's tables once it is over. None of it is in the digest.</summary>
/// <param name="Files">The names of those that were written.</param>
/// <param name="Pictures">The JSON from which the report and the dashboard draw.</param>
public sealed record RunSummaries(IReadOnlyList<string> Files, ReadOnlyMemory<byte> Pictures)
{
    public static RunSummaries None { get; } = new([], "null"u8.ToArray());

    /// <summary>Whether the pictures have bands, which take the place of single iterations' curves.</summary>
    public bool HasBands { get; private init; }

    /// <summary>Why some were not written.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Only once a run is over, since until then its tables may hold part of an iteration.</summary>
    public static bool AreDue(RunSummary summary) =>
        summary is { IsOver: true, FinishedIterations: > 0, Arms: [] }
        && (summary.Study is null || summary.Status == RunStatus.Completed);

    /// <summary>The workers have made those of a completed run of jobs. Any other run's are made here.</summary>
    public static async Task<RunSummaries> Write(IRunStore from, IRunStore to, RunSummary summary)
    {
        if (!AreDue(summary))
        {
            return None;
        }

        var index = await PartIndex.Find(from);
        if (summary.Status == RunStatus.Completed && index is { Entries: [.., { IsSummary: true, EndsPoint: true }] })
        {
            try
            {
                return await Unpack(from, index, new SummaryFiles(to));
            }
            catch (DamagedPartException) when (summary.Study is null)
            {
                // They can be made again from the rows.
            }
        }

        var tables = await from.GetJson<TablePlan[]>(ResultNames.Tables);
        var point = new PointTables(from, index, tables, summary.FinishedIterations);
        var files = new SummaryFiles(to);
        var pictures = new List<Picture>();
        await foreach (var piece in new SummaryJobs(point, isCsv: index is null).RunHere())
        {
            await files.Append(piece.File, piece.Rows.Text);
            pictures.AddRange(piece.Pictures);
        }

        return Of(files, pictures);
    }

    private static async Task<RunSummaries> Unpack(IRunStore from, PartIndex index, SummaryFiles files)
    {
        var pictures = new ArrayBufferWriter<byte>();
        foreach (var entry in index.Entries.Where(entry => entry.IsSummary))
        {
            var reader = await PartReader.Open(from, entry);
            foreach (var section in reader.Sections.Where(section => entry.Bytes.ContainsKey(section.File)))
            {
                await reader.Decode(section, text => Take(section.File, text));
            }
        }

        return Of(files, Picture.Read(pictures.WrittenSpan));

        Task Take(string file, ReadOnlyMemory<byte> text)
        {
            if (file != ResultNames.Pictures)
            {
                return files.Append(file, text);
            }

            pictures.Write(text.Span);
            return Task.CompletedTask;
        }
    }

    private static RunSummaries Of(SummaryFiles files, List<Picture> pictures) =>
        new(files.Names, PictureJson.Join(pictures))
        {
            HasBands = files.Names.Except([ResultNames.OutcomeSummary, ResultNames.Risks]).Any(),
            Warnings = [.. pictures.Where(each => each.Kind == PictureKind.Warning).Select(each => each.Text)],
        };

    private sealed class SummaryFiles(IRunStore store)
    {
        private readonly OrderedDictionary<string, long> lengths = [];

        public List<string> Names => [.. lengths.Keys];

        public async Task Append(string file, ReadOnlyMemory<byte> text)
        {
            if (!text.IsEmpty)
            {
                await store.WriteTail(file, lengths.GetValueOrDefault(file), text);
                lengths[file] = lengths.GetValueOrDefault(file) + text.Length;
            }
        }
    }
}
