using Holdfast.Coordinator.Jobs;
using Holdfast.Coordinator.Rounds;
using MassTransit;
using MassTransit.SagaStateMachine;

namespace Holdfast.Platform.Tests.Coordination;

public sealed class SagaShapeTests
{
    private static readonly RunSaga Rounds = new(TimeProvider.System, null!, null!, null!);
    private static readonly JobsSaga Jobs = new(TimeProvider.System, null!, null!);

    [Fact]
    public void Each_state_of_each_saga_either_handles_or_ignores_every_message()
    {
        Assert.Empty(ListUnhandled(Rounds));
        Assert.Empty(ListUnhandled(Jobs));
    }

    [Theory]
    [InlineData(nameof(RunSaga))]
    [InlineData(nameof(JobsSaga))]
    public void The_architecture_page_draws_the_transitions_that_the_code_has(string saga)
    {
        var path = Directory.GetFiles(
            Path.Combine(Repository.Root, "docs"),
            "architecture.md",
            SearchOption.AllDirectories).Single();
        var page = File.ReadAllText(path);
        var heading = $"stateDiagram-v2\n  %% Generated from {saga}\n";
        var start = page.IndexOf(heading, StringComparison.Ordinal);
        Assert.True(start > 0, $"The page has no diagram of {saga}.");
        var drawn = page[(start + heading.Length)..page.IndexOf("```", start, StringComparison.Ordinal)];
        var wanted = saga == nameof(RunSaga) ? Transitions<RunState>.Draw(Rounds) : Transitions<JobState>.Draw(Jobs);

        if (Environment.GetEnvironmentVariable("HOLDFAST_WRITE_REFERENCE") is not null)
        {
            File.WriteAllText(path, page.Replace(heading + drawn, heading + wanted, StringComparison.Ordinal));
        }

        Assert.Equal(wanted, drawn);
    }

    private static IEnumerable<string> ListUnhandled(StateMachine saga) =>
        from state in saga.States.Except([saga.Initial, saga.Final])
        from message in saga.Events.Where(each => each.GetType().IsGenericType).Except(saga.NextEvents(state))
        select $"{message.Name} in {state.Name}";

    private sealed class Transitions<T> : StateMachineVisitor
        where T : class, SagaStateMachineInstance
    {
        /// <summary>An arrow that this many states have is drawn once.</summary>
        private const int ManyStates = 5;

        private readonly List<(string From, string Cause, string To)> found = [];
        private string source = "";
        private string cause = "";

        /// <returns>Lines of Mermaid.</returns>
        public static string Draw(StateMachine<T> saga)
        {
            var visitor = new Transitions<T>();
            saga.Accept(visitor);
            var all = visitor.found.Where(each => each.From != each.To).Distinct().ToList();
            var counts = all.CountBy(each => (each.Cause, each.To)).ToDictionary();
            var arrows =
                from each in all
                let origin = counts[(each.Cause, each.To)] >= ManyStates ? "Active" : each.From
                group each.Cause by (
                    Source: origin.Replace("Initial", "[*]", StringComparison.Ordinal),
                    each.To) into causes
                let label = string.Join(", ", causes.Distinct().Except([nameof(JobsSaga.Updated)]))
                select $"  {causes.Key.Source} --> {causes.Key.To}{(label == "" ? "" : $": {label}")}\n";
            return string.Concat(arrows);
        }

        public void Visit(State state, Action<State> next)
        {
            source = state.Name;
            next(state);
        }

        public void Visit(Event @event, Action<Event> next)
        {
            cause = @event.Name;
            next(@event);
        }

        public void Visit<TMessage>(Event<TMessage> @event, Action<Event<TMessage>> next)
            where TMessage : class => Visit((Event)@event, _ => next(@event));

        public void Visit(IStateMachineActivity activity) => Visit(activity, _ => { });

        public void Visit(IStateMachineActivity activity, Action<IStateMachineActivity> next)
        {
            if (activity is TransitionActivity<T> transition)
            {
                found.Add((source, cause, transition.ToState.Name));
            }

            next(activity);
        }

        public void Visit<TSaga>(IBehavior<TSaga> behavior)
            where TSaga : class, SagaStateMachineInstance
        {
        }

        public void Visit<TSaga>(IBehavior<TSaga> behavior, Action<IBehavior<TSaga>> next)
            where TSaga : class, SagaStateMachineInstance => next(behavior);

        public void Visit<TSaga, TMessage>(IBehavior<TSaga, TMessage> behavior)
            where TSaga : class, SagaStateMachineInstance
            where TMessage : class
        {
        }

        public void Visit<TSaga, TMessage>(IBehavior<TSaga, TMessage> behavior, Action<IBehavior<TSaga, TMessage>> next)
            where TSaga : class, SagaStateMachineInstance
            where TMessage : class => next(behavior);
    }
}
