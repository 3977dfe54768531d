using Holdfast.Profiler.Machines;
using StackExchange.Redis;

namespace Holdfast.Cluster.Tests.Machines;

public sealed class PatternStoreTests(TestServers servers) : IDisposable
{
    private static readonly DateTimeOffset Morning = new(2030, 1, 1, 9, 0, 0, TimeSpan.Zero);

    private readonly ConnectionMultiplexer redis = ConnectionMultiplexer.Connect(servers.Redis);

    public void Dispose() => redis.Dispose();

    [Fact]
    public async Task A_new_profiler_knows_when_a_machine_is_usually_busy()
    {
        var shelf = new MachineRecords(redis.GetDatabase(), servers.NewCluster());
        var (before, after) = (new PatternStore(shelf), new PatternStore(shelf));
        var learned = new Dictionary<string, DailyPattern> { ["lab"] = BusyEachMorning() };
        var recalled = new Dictionary<string, DailyPattern> { ["lab"] = new() };

        await Eventually.True(async () =>
        {
            before.Sync(learned, maySave: true);
            return await shelf.Get("lab") is not null;
        });
        await Eventually.True(() =>
        {
            after.Sync(recalled, maySave: true);
            return recalled["lab"].Warning(Morning) is not null;
        });

        Assert.Equal(learned["lab"].Loads, recalled["lab"].Loads);
    }

    [Fact]
    public async Task A_pattern_in_a_later_format_is_left_as_it_is()
    {
        var shelf = new MachineRecords(redis.GetDatabase(), servers.NewCluster());
        var later = """{"format":2,"habits":"of another shape"}"""u8.ToArray();
        await shelf.Put("newer", later);
        var keeper = new PatternStore(shelf);
        var patterns = new SortedList<string, DailyPattern>
        {
            ["newer"] = BusyEachMorning(),
            ["witness"] = BusyEachMorning(),
        };

        // Redis takes one connection's commands in order, so the first would be saved before the second.
        await Eventually.True(async () =>
        {
            keeper.Sync(patterns, maySave: true);
            return await shelf.Get("witness") is not null;
        });

        Assert.Equal(later, await shelf.Get("newer"));
    }

    private static DailyPattern BusyEachMorning()
    {
        var pattern = new DailyPattern();
        for (var day = 0; day < 3; day++)
        {
            pattern.Observe(Morning.AddDays(day), isBusy: true);
            pattern.Observe(Morning.AddDays(day).AddMinutes(10), isBusy: true);
        }

        return pattern;
    }
}
