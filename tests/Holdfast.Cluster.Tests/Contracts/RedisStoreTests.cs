namespace Holdfast.Cluster.Tests;

public sealed class RedisStoreTests(TestServers servers) : RunStoreContract
{
    private readonly ClusterSettings settings = servers.NewCluster();
    private TestService service = null!;
    private Guid run;

    public override async ValueTask InitializeAsync()
    {
        service = await TestService.Start(settings);
        run = await service.NewRun();
        Store = service.Get<OpenRunStore>()(run);
    }

    public override async ValueTask DisposeAsync()
    {
        await service.Redis.KeyDeleteAsync([.. await service.Keys()]);
        await service.DisposeAsync();
    }

    [Fact]
    public async Task A_deleted_run_leaves_no_key_and_a_late_write_cannot_bring_it_back()
    {
        await Store.Put("cut", Samples.Noise(3_500_000));
        await Store.WriteTail("cut", 1_000_000, Samples.Noise(0));
        await Store.Put("whole", Samples.Noise(2_000_001));

        await service.Runs.Delete(run);

        await Expect.Trouble(StoreTrouble.Fenced, () => Store.Put("late", Samples.Noise(1)));
        Assert.DoesNotContain(await service.Keys(), key => key.Contains("run", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_full_Redis_refuses_writes_but_lets_room_be_made()
    {
        await Store.Put("item", Samples.Noise(10));
        using var full = new FullRedis(service.Redis);

        await Expect.Trouble(StoreTrouble.Full, () => Store.Put("more", Samples.Noise(10)));
        await Expect.Trouble(StoreTrouble.Full, service.NewRun);
        Assert.Equal(Samples.Noise(10), await Store.Get("item"));
        await Store.Delete("item");
        await service.Runs.Delete(run);

        Assert.DoesNotContain(await service.Keys(), key => key.Contains("run", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_lost_piece_counts_as_damage()
    {
        await Store.Put("item", Samples.Noise(1_500_000));

        await service.Redis.KeyDeleteAsync($"{settings.Prefix}:run:{{{run}}}:item:item:1");

        await Expect.Trouble(StoreTrouble.Damaged, () => Store.Get("item"));
        await Expect.Trouble(StoreTrouble.Damaged, () => Store.WriteTail("item", 1_500_000, Samples.Noise(1)));
    }

    [Fact]
    public async Task Another_stored_format_is_refused()
    {
        await service.Redis.HashSetAsync($"{settings.Prefix}:run:{{{run}}}", "format", "99");
        await Assert.ThrowsAsync<BadSettingException>(() => Store.Put("item", Samples.Noise(1)));

        await service.Redis.StringSetAsync($"{settings.Prefix}:format", "99");
        var refusal = await Assert.ThrowsAsync<BadSettingException>(service.NewRun);

        Assert.Contains("format 99", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_run_that_was_never_submitted_is_found_once_it_is_old_enough()
    {
        Assert.Empty(await service.Runs.CreatedWithoutSummary(TimeSpan.FromHours(1)));
        Assert.Equal([run], await service.Runs.CreatedWithoutSummary(TimeSpan.Zero));
        Assert.Empty(await service.Runs.All());
    }
}
