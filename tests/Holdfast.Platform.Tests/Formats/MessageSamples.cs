using System.Text.Json;
using Holdfast.Results;
using Holdfast.Simulator;
using Holdfast.Simulator.Recipes;
using Holdfast.Worker.Exchanges;
using MassTransit;
using MassTransit.Serialization;

namespace Holdfast.Platform.Tests.Formats;

/// <summary>Takes one of each message and parcel from simulated clusters.</summary>
internal static class MessageSamples
{
    private const int Seeds = 80;
    private const int LargestBytes = 6000;

    private static readonly Type[] OfEachService =
    [
        typeof(Coordinator.Rounds.RunSaga), typeof(Worker.WorkerPool), typeof(HeartbeatMonitor.MonitorEchoed),
        typeof(ReplicaVoter.Election), typeof(Hosting.Quarantine), typeof(Profiler.RoundConsumer),
        typeof(LoadBalancer.BalanceConsumer), typeof(CheckpointStore.Retention),
        typeof(StragglerSpeculator.BackupRule),
    ];

    private static readonly Type[] Sagas = [typeof(Coordinator.Rounds.RunSaga), typeof(Coordinator.Jobs.JobsSaga)];

    /// <summary>Those that a consumer or a saga takes.</summary>
    public static IEnumerable<Type> ListTypes() =>
        OfEachService
            .SelectMany(service => service.Assembly.GetTypes())
            .SelectMany(type => type.GetInterfaces())
            .Concat(Sagas.SelectMany(saga => saga.GetProperties()).Select(property => property.PropertyType))
            .Where(type => type.Name == typeof(IConsumer<>).Name || type.Name == typeof(Event<>).Name)
            .Select(type => type.GenericTypeArguments[0])
            .Distinct();

    public static void Write(string folder)
    {
        var samples = new Dictionary<string, byte[]>();
        void Keep(string name, byte[] bytes)
        {
            if (!samples.TryGetValue(name, out var kept) || Merit(bytes) > Merit(kept))
            {
                samples[name] = bytes;
            }
        }

        void KeepMessage(object message) => Keep(
            $"messages/{message.GetType().FullName}.json",
            JsonSerializer.SerializeToUtf8Bytes(message, message.GetType(), SystemTextJsonMessageSerializer.Options));
        void KeepParcel(ReadOnlyMemory<byte> bytes) =>
            Keep($"parcels/{Parcel.Read(bytes.ToArray()).Kind}.bin", bytes.ToArray());

        // These need real machines, or a model that fails.
        KeepMessage(new WorkersRanked(7, [new WorkerRank("worker-1", 1.5, 1.25, 1.2, "busy")]));
        KeepMessage(new VotesDiscredited(Guid.NewGuid()));
        KeepMessage(new MonitorOnlyHeartbeat(new("worker-1", "host", 0, false, new(0, 0, 0, 0, 0))));
        KeepMessage(new JobCostsForecast(Guid.NewGuid(), Floats.Of([0.5f, 1]), new CostAccuracy(200, 0.1, 0.4)));
        KeepImport(KeepMessage);
        KeepParcel(new Parcel(ParcelKind.Abandon, "worker-1", Guid.NewGuid(), 3, 1, ParcelSender.Everyone).Write());
        var invitation = new Worker.Network.Invitation("192.0.2.1", 7420).Write();
        KeepParcel(new Parcel(ParcelKind.LinkRequest, "worker-1", Guid.NewGuid()) { Body = new byte[1] }.Write());
        KeepParcel(new Parcel(ParcelKind.Invitation, "worker-2", Guid.NewGuid()) { Body = invitation }.Write());
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var stage = new Stage(seed);
            stage.Broker.Published += (_, message) => KeepMessage(WithoutStackTrace(message));
            stage.Broker.Posted += KeepParcel;
            Trial.Run(stage, Recipe.Draw(stage.Dice));
        }

        foreach (var (name, bytes) in samples.Where(sample => !File.Exists(Path.Combine(folder, sample.Key))))
        {
            Directory.CreateDirectory(Path.Combine(folder, Path.GetDirectoryName(name)!));
            File.WriteAllBytes(Path.Combine(folder, name), bytes);
        }
    }

    /// <summary>No simulated cluster holds a run of version 0.1.0.</summary>
    private static void KeepImport(Action<object> keep)
    {
        var store = new Hosting.FolderStore(Pinned.PathOf("v1", "suspended", "ensemble"), ResultNames.WorkFolder);
        var old = store.GetJson<Manifest>(ResultNames.OfManifest(4)).GetAwaiter().GetResult();
        var (run, stamp) = (Guid.NewGuid(), Guid.NewGuid());
        keep(new ImportRequested(run, stamp, new RunPlan(old.Model, 1, 1, 6, 8, 8, TileSpread.Runs), old));
        keep(new ImportFinished(run, stamp, new JobManifest(0, old.ScenarioHash, 2, null, [], old.Counts)));
    }

    /// <summary>It would name the folders of whoever pinned it.</summary>
    private static object WithoutStackTrace(object message) =>
        message is RunFaulted fault ? fault with { Details = fault.Details?.Split('\n')[0] } : message;

    /// <summary>The fullest that is still small is the best.</summary>
    private static int Merit(byte[] sample) => sample.Length <= LargestBytes ? sample.Length : -sample.Length;
}
