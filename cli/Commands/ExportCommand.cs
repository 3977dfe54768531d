using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Sweeps;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Comparisons;
using Holdfast.Results.Exports;

namespace Holdfast.Cli.Commands;

internal sealed class ExportCommand : Command
{
    private readonly Argument<string> folder = new("DIR")
    {
        Description = "The results folder of a finished run or sweep.",
    };

    private readonly Option<string> format = new("--to")
    {
        Description = "parquet copies every table. geojson makes a map layer of risk.csv.",
        Required = true,
    };

    public ExportCommand()
        : base("export", "Convert results to Parquet or GeoJSON. The new files go beside the CSV files.")
    {
        Add(folder);
        Add(format.AcceptOnlyFromAmong("parquet", "geojson"));
        Add(CommonOptions.Force);
        SetAction((parsed, _) => Export(parsed));
    }

    private static CommandException Refusal(string folder, string cause) =>
        new(ExitCode.BadInput, $"{folder}: {cause}");

    private static async Task<List<Output>> PlanSweep(FinishedSweep sweep, bool isParquet)
    {
        List<Output> outputs = [];
        if (isParquet)
        {
            var store = new FolderStore(sweep.Folder, ResultNames.WorkFolder);
            outputs.Add(new(
                ResultNames.OfParquet(ComparisonTable.Name),
                target => ParquetExport.Write(store, ComparisonTable.Name, ComparisonTable.Columns, target)));
        }

        foreach (var arm in sweep.Record.Arms)
        {
            var own = await PlanRun(sweep.ResultsOf(arm), isParquet);
            outputs.AddRange(own.Select(output => output with { Name = Path.Combine(arm.Folder, output.Name) }));
        }

        return outputs;
    }

    private static async Task<List<Output>> PlanRun(string folder, bool isParquet)
    {
        var store = new FolderStore(folder, ResultNames.WorkFolder);
        var present = await store.List();
        if (!present.ContainsKey(ResultNames.OutcomeSummary) && !present.ContainsKey(ResultNames.Points))
        {
            throw Refusal(folder, "This holds no results of a run that is over. Give a run's --out, or resume it.");
        }

        if (!isParquet)
        {
            return present.ContainsKey(ResultNames.Risks)
                ? [new(ResultNames.RiskMap, target => GeoJsonExport.Write(store, target))]
                : throw Refusal(folder, $"There is no {ResultNames.Risks}, as this run's model has no map.");
        }

        return
        [
            .. ParquetExport.ListFiles(await store.GetJson<TablePlan[]>(ResultNames.Tables))
                .Where(table => present.ContainsKey(table.File))
                .Select(table => new Output(
                    ResultNames.OfParquet(table.File),
                    target => ParquetExport.Write(store, table.File, table.Columns, target))),
        ];
    }

    /// <summary>A file that has its name is whole.</summary>
    private static async Task Write(string folder, Output output)
    {
        var draft = Path.Combine(folder, $".holdfast-{Guid.NewGuid():N}");
        try
        {
            await using (var target = File.Create(draft))
            {
                await output.Write(target);
            }

            File.Move(draft, Path.Combine(folder, output.Name), overwrite: true);
            Messages.Say($"Wrote {Path.Combine(folder, output.Name)}.");
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private async Task<int> Export(ParseResult parsed)
    {
        var results = parsed.GetRequiredValue(folder);
        try
        {
            var isParquet = parsed.GetValue(format) == "parquet";
            var sweep = FinishedSweep.Find(results);
            results = sweep?.Folder ?? results;
            var outputs = sweep is null ? await PlanRun(results, isParquet) : await PlanSweep(sweep, isParquet);
            var earlier = outputs.Find(output => File.Exists(Path.Combine(results, output.Name)));
            if (earlier is not null && !parsed.GetValue(CommonOptions.Force))
            {
                throw Refusal(results, $"This folder already holds {earlier.Name}. Add --force to replace it.");
            }

            foreach (var output in outputs)
            {
                await Write(results, output);
            }

            return ExitCode.Done;
        }
        catch (Exception error)
            when (error is StoreException or UnknownFormatException or IOException or UnauthorizedAccessException)
        {
            throw Refusal(results, error.Message);
        }
    }

    private sealed record Output(string Name, Func<Stream, Task> Write);
}
