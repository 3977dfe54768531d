using System.Text;
using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.Jobs;

/// <summary>A run in rounds spells its rows at once, so it is the oracle for rows that pass through parts.</summary>
public sealed class PartFormatTests : FolderTest
{
    private static readonly long[] Integers = [0, 1, -1, 239, 240, 999_999, 1_000_000, 1L << 60, long.MinValue];
    private static readonly double[] Reals = [0, -0.0, 0.1, -1e300, 5e-324, 3, double.NaN, double.PositiveInfinity];
    private static readonly string[] Texts = ["", "a", "=1+1", "a,\"b\"\r\nc", "été", "007", new('x', 2000)];

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 31)]
    [InlineData(3, 32)]
    [InlineData(4, 100)]
    public async Task Any_cells_come_out_of_parts_as_they_went_in(int seed, int columns)
    {
        var model = Simulation.Of(_ => new Noise(columns)).With("seed", seed);
        var expected = new StringBuilder();
        for (var iteration = 1; iteration <= 3; iteration++)
        {
            await (model.With("first-iteration", iteration) with { Folder = PathOf($"{iteration}") }).Run(Stop);
            var text = File.ReadAllText(PathOf($"{iteration}", "noise.csv"));
            expected.Append(iteration == 1 ? text : text[(text.IndexOf('\n') + 1)..]);
        }

        await (model.With("iterations", 3) with { Folder = PathOf("all") }).Run(Stop);

        Assert.Equal(expected.ToString(), File.ReadAllText(PathOf("all", "noise.csv")));
    }

    private sealed class Noise : SteppedModel
    {
        private static readonly ColumnType[] Types = [ColumnType.Integer, ColumnType.Real, ColumnType.Text];

        public Noise(int columns)
        {
            Columns = columns;
            DeclareOutcome(new Column("done", ColumnType.Integer));
            var all = Enumerable.Range(0, columns).Select(at => new Column($"c{at}", Types[at % 3]));
            Table = DeclareTable("noise", [.. all]);
        }

        public int Columns { get; }

        public Table Table { get; }

        public override int EntityCount => 1;

        /// <summary>More rows than one group holds.</summary>
        public override int StepLimit => 1100;

        public override World CreateWorld(Iteration iteration) => new Writer(this, iteration);
    }

    private sealed class Writer(Noise model, Iteration iteration) : World
    {
        public override Tile CreateTile(EntitySet entities) => new IdleTile(entities);

        public override void Fold(WorldStep step)
        {
            if (!step.Wants(model.Table))
            {
                return;
            }

            var row = step.Row(model.Table);
            for (var column = 0; column < model.Columns; column++)
            {
                // A column keeps its value for a few rows, as real ones do.
                var random = iteration.Key.With(column).With(step.Number / (1 + (column % 7))).Stream();
                row = (random.NextIndex(8), column % 3) switch
                {
                    (0, _) => row.Empty(),
                    (_, 0) => row.Integer(Integers[random.NextIndex(Integers.Length)]),
                    (_, 1) => row.Real(Reals[random.NextIndex(Reals.Length)]),
                    _ => row.Text(Texts[random.NextIndex(Texts.Length)]),
                };
            }
        }

        public override void Report(RowWriter outcome) => outcome.Integer(1);

        public override void SaveOrLoad(StateArchive state)
        {
        }
    }
}
