namespace Holdfast.Cluster.Tests.Stores;

/// <summary>A run's store behaves the same wherever its results go.</summary>
public abstract class ObjectStoreContract(TestServers servers) : RunStoreContract
{
    private TestService service = null!;
    private Guid run;

    protected abstract StoreSettings Settings { get; }

    public override async ValueTask InitializeAsync()
    {
        service = await TestService.Start(servers.NewCluster() with { Store = Settings });
        run = await service.NewRun();
        Store = service.Runs.Open(run);
    }

    public override async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await service.Runs.Delete(run);
        await service.DisposeAsync();
    }

    [Theory]
    [InlineData("part", 0)]
    [InlineData("01-arm/.holdfast/part-0a", 1_500_000)]
    [InlineData(".upload/fermes 100% & + été.csv/0", 20)]
    public async Task Results_are_read_listed_and_deleted_like_any_item_but_take_no_room_in_Redis(string name, int size)
    {
        var bytes = Samples.Noise(size);
        await Store.Put(name, Samples.Noise(7, seed: 2));

        await Store.PutBulk(name, bytes);

        Expect.SameBytes(bytes, await Store.Get(name));
        Assert.Equal(bytes.Skip(10).Take(30), await Store.Read(name, 10, 30));
        Assert.Empty(await Store.Read(name, size + 5, 30));
        Assert.Equal(new Dictionary<string, long> { [name] = size }, await Store.List());
        Assert.DoesNotContain(await service.Keys(), key => key.Contains(":item:", StringComparison.Ordinal));

        await Store.Delete(name);
        await Expect.Trouble(StoreTrouble.Damaged, () => Store.Get(name));
    }

    [Fact]
    public async Task A_deleted_run_leaves_no_object_even_after_a_late_write()
    {
        await Store.PutBulk("early", Samples.Noise(10));

        await service.Runs.Delete(run);

        Assert.Empty(await Store.List());
        await Expect.Trouble(StoreTrouble.Fenced, () => Store.PutBulk("late", Samples.Noise(10)));
        Assert.Empty(await Store.List());
    }
}
