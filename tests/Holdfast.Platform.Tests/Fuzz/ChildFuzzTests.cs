using System.Text;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Stepped;
using Holdfast.External;

namespace Holdfast.Platform.Tests.Fuzz;

/// <summary>Answers come from memory, since each refusal would cost a process.</summary>
public sealed class ChildFuzzTests
{
    private static readonly byte[] Described = Encoding.UTF8.GetBytes(
        "protocol 1\nname flu\nentities 4\nsteps 3\ntally ill\ntally well\n"
        + "table said to:integer size:real what:text\ntable more n:integer\nchangeable rate\nend\n");

    private static readonly byte[] Stepped = Encoding.UTF8.GetBytes(
        "entity 0\nsend 1 hello é\nbroadcast news\nrow said 1\t0.5\tword\ntally ill 2\n"
        + "entity 3\nrow more 7\nrow said \t\t\nstop\nend\n");

    [Fact]
    public void A_description_gives_a_model_or_is_refused() =>
        new Fuzzer(1000, Mutator.Text).Try(Described, bytes => Accepts(() => Describe(bytes).Dispose()));

    [Fact]
    public void The_answer_to_a_step_is_followed_or_refused()
    {
        using var external = Describe(Described);
        var model = new StandIn(external);
        var shard = new SteppedShard(model, new(Seed: 1, []), ShardLayout.Whole(model));

        new Fuzzer(1000, Mutator.Text).Try(Stepped, bytes =>
        {
            model.Answer = bytes;
            shard.Start(1);
            shard.StepAlone();
            return shard.Failure?.Exception switch
            {
                null => true,
                var error when IsRefusal(error) => false,
                var error => throw new InvalidOperationException("The step crashed.", error),
            };
        });
    }

    /// <summary>Those that a user is shown as the program's mistake.</summary>
    private static bool IsRefusal(Exception error) =>
        error is InvalidDataException or EndOfStreamException or DecoderFallbackException;

    private static bool Accepts(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            return false;
        }
    }

    private static void Read(byte[] answer, Action<Line> take) =>
        Child.ReadAnswer(new LineReader(new MemoryStream(answer), TimeSpan.FromMinutes(1)), take);

    private static ExternalModel Describe(byte[] answer)
    {
        var description = Description.Read(take => Read(answer, take));
        var neverStarted = new ChildCommand([], "", TimeSpan.Zero);
        return ExternalModel.Create(description, new ChildPool(neverStarted, [], description));
    }

    /// <summary>Declares what the external model does, and takes its answer from bytes.</summary>
    private sealed class StandIn : SteppedModel
    {
        private readonly ExternalModel external;

        public StandIn(ExternalModel external)
        {
            this.external = external;
            foreach (var table in external.Tables.Skip(1))
            {
                DeclareTable(table.Name, table.Columns);
            }

            DeclareMessage<Piece>();
            DeclareTallies(external.StopTally + 1);
        }

        public byte[] Answer { get; set; } = [];

        public override int EntityCount => external.EntityCount;

        public override int StepLimit => external.StepLimit;

        public override World CreateWorld(Iteration iteration) =>
            new EmptyWorld(step => Read(Answer, new StepAnswer(external, step).Take));
    }

    private sealed class EmptyWorld(Action<TileStep> act) : World
    {
        public override Tile CreateTile(EntitySet entities) => new Actor(entities, act);

        public override void Report(RowWriter outcome)
        {
        }

        public override void SaveOrLoad(StateArchive state)
        {
        }
    }

    private sealed class Actor(EntitySet entities, Action<TileStep> act) : Tile(entities)
    {
        public override void Step(TileStep step) => act(step);

        public override void SaveOrLoad(int entity, StateArchive state)
        {
        }
    }
}
