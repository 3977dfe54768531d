using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Tests.Processes;

public sealed class ProcessTests
{
    [Fact]
    public void A_process_can_be_started_called_and_joined() => Assert.Equal(
        ["0: started", "2: called ends", "2: back", "5: beside ends", "5: joined True", "5: joined again"],
        Stories.Tell<Family>(_ => new()));

    [Fact]
    public void An_interrupt_unwinds_the_calls_gives_back_the_server_and_can_be_caught() => Assert.Equal(
        ["3: next served", "4: interrupted by 7", "6: next served"],
        Stories.Tell<Interruptions>(_ => new()));

    [Fact]
    public void The_first_of_several_wins_and_the_others_are_withdrawn() => Assert.Equal(
        ["1: 0", "2: 1 with 8", "4: 2 with a server", "9: then 9", "9: 0 waiting"],
        Stories.Tell<Chooser>(_ => new()));

    [Fact]
    public void Stores_and_tanks_hold_up_both_sides_and_nobody_overtakes() => Assert.Equal(
        ["0: put 1", "0: put 2", "1: took 1", "1: put 3", "2: took 2", "2: drew 4", "3: took 3", "3: drew 1"],
        Stories.Tell<Depot>(story => new(new(2, story.Stock), new(capacity: 5))));

    [Fact]
    public void Rounding_never_holds_up_a_tank() => Assert.Equal(["0: 0", "0: 0.3"], Stories.Tell<Tenths>(_ => new()));

    [Fact]
    public void Those_still_waiting_at_the_end_are_listed_with_what_they_wait_for() => Assert.Equal(
        ["0,Ask,servers,2", "0,Run,the event Cue or the end of Ask,1"],
        Stories.Run<Deadlock>(story => new(new(0, story.Servers))).Tables[^1].Select(row => row.Cells));

    [Theory]
    [InlineData(0, "At time 2, process 1 (Run) released 'servers', which was not held.")]
    [InlineData(1, "Idle was called, but never ran. Await it, or pass it to Start.")]
    [InlineData(2, "A process awaited a YieldAwaiter. It may await only the simulation.")]
    [InlineData(3, "In process 1 (Run), a method that does not return Process awaited the simulation.")]
    [InlineData(4, "A delay must be at least 0, not NaN.")]
    [InlineData(5, "Int64 cannot be received until the model calls DeclareEvent<Int64>().")]
    [InlineData(6, "'a resource' belongs to no entity.")]
    [InlineData(7, "A process can be started or awaited only once.")]
    public void A_mistake_fails_the_run_and_is_named(int mistake, string message) => Assert.StartsWith(
        message,
        Stories.Run<Mistaken>(story => new(mistake, new(1, story.Servers))).Fault!.Message);

    [Fact]
    public void A_resource_that_two_entities_share_is_refused()
    {
        var shared = new Resource(1);

        var outcome = Simulation.Run(new Story<Deadlock>(_ => new(shared), entities: 2), new Way());

        Assert.StartsWith("'a resource' already belongs to another entity.", outcome.Fault!.Message);
    }

    [Fact]
    public void A_local_that_cannot_be_saved_is_named_even_without_the_analyzer() => Assert.StartsWith(
        "'seen' in the process Run cannot be saved, as it is a List<Int32> that is kept across an await.",
        Assert.Throws<ArgumentException>(() => new Story<Hoarder>(_ => new())).Message);

    private sealed class Family : Teller
    {
        protected internal override async Process Run()
        {
            var beside = Start(Live("beside", 5));
            Say("started");
            await Live("called", 2);
            Say("back");
            await Join(beside);
            Say($"joined {HasEnded(beside)}");
            await Join(beside);
            Say("joined again");
        }

        private async Process Live(string name, double time)
        {
            await Delay(time);
            Say($"{name} ends");
        }
    }

    private sealed class Interruptions : Teller
    {
        private readonly Resource server = new(1);

        protected internal override async Process Run()
        {
            var careful = Start(Catch());
            Start(Follow());
            await Delay(3);
            Interrupt(careful, cause: 7);
            var careless = Start(Forget());
            await Delay(2);
            Start(Follow());
            await Delay(1);
            Interrupt(careless);
            Interrupt(careful);
        }

        private async Process Catch()
        {
            try
            {
                await Work(server);
            }
            catch (InterruptedException interruption)
            {
                await Delay(1);
                Say($"interrupted by {interruption.Cause}");
            }
        }

        private static async Process Work(Resource resource)
        {
            using var hold = await resource.Take();
            await Delay(100);
        }

        private async Process Forget()
        {
            await server.Take();
            await Delay(100);
        }

        private async Process Follow()
        {
            using var hold = await server.Take();
            Say("next served");
        }
    }

    private sealed class Chooser : Teller
    {
        private readonly Resource server = new(0);

        protected internal override async Process Run()
        {
            Context.Schedule(2, new Cue(8));
            Context.Schedule(5, new Cue(9));
            Start(Open());
            for (var patience = 1; patience <= 100; patience *= 10)
            {
                var first = await First(Delay(patience), Receive<Cue>(), server.Take());
                var what = first.Index == 1 ? $" with {first.Item<Cue>().Value}" : "";
                Say($"{first.Index}{what}{(first.Hold.GaveUp ? "" : " with a server")}");
            }

            await Delay(5);
            var kept = await Receive<Cue>();
            Say($"then {kept.Value}");
            Say($"{server.Waiting} waiting");
        }

        private async Process Open()
        {
            await Delay(4);
            server.SetCapacity(Context, 1);
        }
    }

    private sealed class Depot(Store<int> shelf, Tank fuel) : Teller
    {
        protected internal override async Process Run()
        {
            Start(Draw(4));
            Start(Draw(1));
            Start(Consume());
            for (var item = 1; item <= 3; item++)
            {
                await shelf.Put(item);
                Say($"put {item}");
            }
        }

        private async Process Consume()
        {
            for (var count = 0; count < 3; count++)
            {
                await Delay(1);
                var item = await shelf.Take();
                Say($"took {item}");
                await fuel.Put(2);
            }
        }

        private async Process Draw(double amount)
        {
            await fuel.Take(amount);
            Say($"drew {amount}");
        }
    }

    private sealed class Tenths : Teller
    {
        private readonly Tank tank = new(level: 0.3, capacity: 0.3);

        protected internal override async Process Run()
        {
            for (var count = 0; count < 3; count++)
            {
                await tank.Take(0.1);
            }

            Say($"{tank.Level}");
            await tank.Put(0.03);
            await tank.Put(tank.Capacity - tank.Level);
            Say($"{tank.Level}");
        }
    }

    private sealed class Deadlock(Resource servers) : Teller
    {
        protected internal override async Process Run()
        {
            Start(Ask());
            await First(Receive<Cue>(), Join(Start(Ask())));
        }

        private async Process Ask() => await servers.Take();
    }

    private sealed class Mistaken(int mistake, Resource servers) : Teller
    {
        protected internal override async Process Run()
        {
            var hold = await servers.Take();
            await Delay(2);
            servers.Release(Context, hold);
            switch (mistake)
            {
                case 0:
                    servers.Release(Context, hold);
                    break;
                case 1:
                    _ = Idle();
                    break;
                case 2:
                    await Task.Yield();
                    break;
                case 3:
                    _ = Foreign();
                    break;
                case 4:
                    await Delay(double.NaN);
                    break;
                case 5:
                    await Receive<long>();
                    break;
                case 6:
                    await new Resource(1).Take();
                    break;
                default:
                    var once = Idle();
                    Start(once);
                    await once;
                    break;
            }
        }

        private static async Process Idle() => await Delay(1);

        private static async Task Foreign() => await Delay(1);
    }

    private sealed class Hoarder : Teller
    {
        protected internal override async Process Run()
        {
            var seen = new List<int>();
            await Delay(1);
            Say($"{seen.Count}");
        }
    }
}
