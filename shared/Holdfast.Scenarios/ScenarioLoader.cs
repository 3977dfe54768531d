using Holdfast.Catalogue;
using Holdfast.Engine;
using Holdfast.Scenarios.Studies;

namespace Holdfast.Scenarios;

/// <summary>Validates a scenario and loads its model. It writes nothing.</summary>
public static class ScenarioLoader
{
    public const int MostIterations = 100_000_000;
    public const int MostNameLength = 200;

    /// <returns>Null if any error was reported.</returns>
    public static LoadedScenario? Load(ScenarioSource source, Problems problems)
    {
        IReadOnlyList<ModelDefinition> models = [.. ModelCatalogue.Create(), .. source.ExtraModels];
        if (ScenarioFile.Read(source, models, problems) is not { } root)
        {
            return null;
        }

        var changedKeys = new Dictionary<ScenarioChange, IReadOnlyList<string>>();
        foreach (var change in source.Changes)
        {
            changedKeys[change] = ScenarioEditor.Apply(root, change, models, problems);
        }

        var loaded =
            new SettingReader(root, "", root.Place, problems).Map(keys => Read(keys, root, source, models, problems));
        if (loaded is null || problems.HasErrors)
        {
            return null;
        }

        return loaded with { Files = ScenarioFiles.Of(source, root, loaded, problems), ChangedKeys = changedKeys };
    }

    private static LoadedScenario? Read(
        MapReader keys,
        MapSetting root,
        ScenarioSource source,
        IReadOnlyList<ModelDefinition> models,
        Problems problems)
    {
        var (definition, own) = ModelKey.Read(keys["model"], source, models);
        var runName = ReadName(keys["name"]);
        var seed = keys["seed"].LongInteger(fallback: 1);
        var iterations = keys["iterations"].Integer(fallback: 1, min: 1, max: MostIterations);
        var firstIteration = keys["first-iteration"].Integer(fallback: 1, min: 1, max: MostIterations);
        var keepsGoing = keys["keep-going"].Flag();
        var partition = keys["partition"].Map(Partition.Read);
        var reloads = keys["verify"].Map(verify => verify["save-and-load"].Flag());
        var events = new EventKeys(keys);
        var checkpoints = keys["checkpoints"].Map(
            each => PolicyKeys.ReadCheckpoints(each, iterations, events.Settings.IsOptimistic));
        var forkedAt = keys["forked-at"].LongInteger(fallback: 0, min: 0);
        var isApproximate = events.Settings.Approximate is not null;
        var balancing = keys["balancing"].Map(each => PolicyKeys.ReadBalancing(each, isApproximate));
        var speculation = keys["speculation"].Map(each => PolicyKeys.ReadSpeculation(each, source));
        var experiment = new Experiment(keys, problems);
        var observation = new ObservationKeys(keys);
        var parameters = keys["parameters"];
        var outputs = keys["outputs"];
        var replication = keys["replication"].Map(
            each => PolicyKeys.ReadReplication(each, source.Workers, speculation.Spares, events.Settings));
        var faults = FaultKeys.Read(keys["faults"], source, replication.CountCopies() > 1);
        var isReplicated = replication.Mode != ReplicationMode.None;
        var isCommand = definition is External.ExternalDefinition;
        var cpu = keys["cpu"].Map(each => CpuKeys.Read(each, source.Workers, isReplicated, isCommand));
        if (definition is null || ModelLoading.Load(definition, parameters, problems) is not { } model)
        {
            return null;
        }

        events.ReportMisfits(model);
        var observed = observation.ApplyTo(model, events.Settings, iterations);
        var (wanted, tables) = outputs.Map(asked => OutputKeys.Read(asked, model, observed));
        var settings = new RunSettings(seed, wanted, reloads)
        {
            Events = observed,
            CountsTraffic = balancing == BalancingPolicy.SelfClustering,
        };
        var written =
            Enumerable.Range(0, model.Tables.Count).Where(table => settings.Writes(model.Tables[table])).ToList();
        var parts = partition.CountParts(model, iterations, source.Workers - speculation.Spares);
        if (problems.HasErrors || partition.Cut(model, settings, firstIteration, parts) is not { } cut)
        {
            return null;
        }

        var plan = new RunPlan(
            definition.Name,
            seed,
            firstIteration,
            iterations,
            model.EntityCount,
            cut.Tiles,
            cut.Spread)
        {
            Name = runName,
            ForkedAt = forkedAt,
            KeepsGoing = keepsGoing,
            HasSetUp = model is EntityModel,
            IsOptimistic = events.Settings.IsOptimistic,
            IsApproximate = isApproximate,
            Partition = cut.Report,
            Checkpoints = checkpoints,
            Balancing = balancing,
            Cpu = cpu,

            // A backup would have no share of its own.
            Speculation =
                isApproximate || cpu.Policy != CpuPolicy.None ? speculation with { IsEnabled = false } : speculation,
            Replication = replication,
            Faults = faults,
        };
        var writtenTables = written.ConvertAll(table => tables[table]);
        var plain = new LoadedScenario(model, plan, writtenTables, settings, cut.Tiling, written)
        {
            Own = own,
            Parts = cut.Parts,
            Traffic = cut.Traffic,
        };
        return experiment.ApplyTo(plain, tables, definition, root);
    }

    /// <summary>It is shown in terminals, where a control character could act.</summary>
    private static string? ReadName(SettingReader setting)
    {
        var name = setting.Text(fallback: "");
        if (name.Length > MostNameLength || name.Any(char.IsControl))
        {
            setting.Error("This name cannot be shown.", $"Give one line of at most {MostNameLength} characters.");
        }

        return name.Length > 0 ? name : null;
    }
}
