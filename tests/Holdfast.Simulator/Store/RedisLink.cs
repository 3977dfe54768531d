using System.Reflection;
using Holdfast.Simulator.Time;
using StackExchange.Redis;

namespace Holdfast.Simulator.Store;

/// <summary>One process's connection. A command may be carried out and its answer lost.</summary>
internal sealed class RedisLink(Stage stage, VirtualProcess process)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(0.5);

    private readonly Line commands = new();
    private readonly Line replies = new();

    private bool IsBroken => stage.Redis.IsDown || process.IsCutFromStore;

    public IDatabase Connect() => StandIn.For<IDatabase>((method, arguments) =>
        method.ReturnType.IsAssignableTo(typeof(Task)) ? Send(method, arguments) : Answer(method, arguments));

    private static RedisConnectionException Unreachable() =>
        new(ConnectionFailureType.SocketFailure, CommandFlags.None, "No answer.");

    private object? Answer(MethodInfo method, object?[] arguments) =>
        IsBroken ? throw Unreachable() : stage.Redis.Answer(method, arguments);

    private Task Send(MethodInfo method, object?[] arguments)
    {
        var reply = Reply.To(method);

        // A command that has left is carried out even if its sender has died since.
        stage.Timeline.After(DelayOn(commands), () =>
        {
            var end = reply.Settle(() => Answer(method, arguments));
            var isLost = IsBroken || stage.Dice.Chance(stage.StoreWeather.Loss);
            process.Resume(isLost ? Timeout : DelayOn(replies), isLost ? reply.Settle(() => throw Unreachable()) : end);
        });
        return reply.Task;
    }

    private TimeSpan DelayOn(Line line)
    {
        var weather = stage.StoreWeather;
        var now = stage.Timeline.Now;
        var longest = stage.Dice.Chance(weather.HoldUps) ? weather.LongestHoldUpSeconds : 0.001;
        return line.Join(now + stage.Dice.Seconds(0.0001, longest)) - now;
    }
}
