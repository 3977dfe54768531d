using System.Globalization;
using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Stepped;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Merging;
using Holdfast.Results.Staging;

namespace Holdfast.Platform.Tests.Results;

public sealed class MergeTests : FolderTest
{
    private FolderStore Store => new(Folder, ResultNames.WorkFolder);

    [Theory]
    [InlineData("farm 7", "farm 7")]
    [InlineData("Ünï, \"the\"\nfarm", "\"Ünï, \"\"the\"\"\nfarm\"")]
    [InlineData("=1+2", "'=1+2")]
    [InlineData("@x,y", "\"'@x,y\"")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-23", "-23")]
    [InlineData("", "")]
    public async Task Text_is_quoted_and_never_becomes_a_formula(string text, string cell)
    {
        Assert.Equal(cell, await Spell(ColumnType.Text, row => row.Text(text)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(239)]
    [InlineData(240)]
    [InlineData(-1)]
    [InlineData(int.MinValue)]
    [InlineData(long.MinValue)]
    public async Task An_integer_is_written_in_full(long value)
    {
        Assert.Equal(
            value.ToString(CultureInfo.InvariantCulture),
            await Spell(ColumnType.Integer, row => row.Integer(value)));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(-12345678)]
    [InlineData(1.0 / 3)]
    [InlineData(-2.2250738585072014e-308)]
    [InlineData(1e300)]
    public async Task A_real_reads_back_exactly(double value)
    {
        Assert.Equal(
            value,
            double.Parse(await Spell(ColumnType.Real, row => row.Real(value)), CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task A_merge_that_is_repeated_leaves_the_same_file_and_digest()
    {
        var first = await RowMerge.Run(Store, await Request(null, 1, ColumnType.Integer, row => row.Integer(10)));
        var request = await Request(first, 2, ColumnType.Integer, row => row.Integer(20));

        var (once, twice) = (await RowMerge.Run(Store, request), await RowMerge.Run(Store, request));

        Assert.Equal(Digest.Of(once), Digest.Of(twice));
        Assert.NotEqual(Digest.Of(first), Digest.Of(once));
        Assert.Equal("Run,cell\n1,10\n2,20\n", await File.ReadAllTextAsync(PathOf("iterations.csv"), Stop));
    }

    [Fact]
    public async Task Damaged_staged_rows_are_noticed()
    {
        var request = await Request(null, 1, ColumnType.Integer, row => row.Integer(10));
        await Store.WriteTail(request.Rows[0].Name, offset: 20, new byte[30]);

        var damage = await Assert.ThrowsAsync<StoreException>(() => RowMerge.Run(Store, request));

        Assert.Equal(StoreTrouble.Damaged, damage.Trouble);
    }

    [Fact]
    public async Task Merged_rows_are_deleted_by_the_next_merge_unless_a_checkpoint_needs_them()
    {
        var first = await Request(null, 1, ColumnType.Integer, row => row.Integer(10));
        var second = await Request(await RowMerge.Run(Store, first), 2, ColumnType.Integer, row => row.Integer(20));

        var pinned = await RowMerge.Run(Store, second with { Pinned = [first.Rows[0].Name] });
        var whilePinned = File.Exists(PathOf(first.Rows[0].Name));
        await RowMerge.Run(Store, await Request(pinned, 3, ColumnType.Integer, row => row.Integer(30)));

        Assert.Equal((true, false), (whilePinned, File.Exists(PathOf(first.Rows[0].Name))));
    }

    private async Task<string> Spell(ColumnType type, Action<RowWriter> write)
    {
        await RowMerge.Run(Store, await Request(null, 1, type, write));
        return (await File.ReadAllTextAsync(PathOf("iterations.csv"), Stop))["Run,cell\n1,".Length..^1];
    }

    private async Task<MergeRequested> Request(
        MergedOutput? before,
        int iteration,
        ColumnType type,
        Action<RowWriter> write)
    {
        var model = new OneCell(type, write);
        var shard = new SteppedShard(model, new RunSettings(1, []), ShardLayout.Whole(model));
        shard.Start(iteration);
        shard.StepAlone();
        var writer = new StagedRowsWriter();
        writer.AddRows(iteration, 0, shard.Rows[0]);
        writer.AddEnd(iteration, shard.FinalStateHash);
        var (rows, bytes) = writer.Take(ResultNames.OfRows(1, iteration, 0));
        await Store.Put(rows.Name, bytes);
        await Store.PutJson<TablePlan[]>(ResultNames.Tables, [new("iterations", true, [new("cell")])]);
        return new MergeRequested(Guid.Empty, Epoch: 1, Guid.NewGuid(), before, [rows], iteration + 1, IsLast: false);
    }

    private sealed class OneCell : SteppedModel
    {
        private readonly Action<RowWriter> write;

        public OneCell(ColumnType type, Action<RowWriter> write)
        {
            this.write = write;
            DeclareOutcome(new Column("cell", type));
        }

        public override int EntityCount => 1;

        public override int StepLimit => 1;

        public override World CreateWorld(Iteration iteration) => new Reporter(write);
    }

    private sealed class Reporter(Action<RowWriter> write) : World
    {
        public override Tile CreateTile(EntitySet entities) => new Idle(entities);

        public override void Report(RowWriter outcome) => write(outcome);

        public override void SaveOrLoad(StateArchive state)
        {
        }
    }

    private sealed class Idle(EntitySet entities) : Tile(entities)
    {
        public override void Step(TileStep step)
        {
        }

        public override void SaveOrLoad(int entity, StateArchive state)
        {
        }
    }
}
