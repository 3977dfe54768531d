using System.Reflection;
using StackExchange.Redis;

namespace Holdfast.Simulator.Store;

/// <summary>The task that a command returns, whatever its type.</summary>
internal abstract class Reply
{
    public abstract Task Task { get; }

    public static Reply To(MethodInfo command) =>
        (Reply)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(command.ReturnType.GenericTypeArguments))!;

    /// <summary>Carries the command out now.</summary>
    /// <returns>What ends the task with its outcome.</returns>
    public abstract Action Settle(Func<object?> command);

    private sealed class Typed<T> : Reply
    {
        private readonly TaskCompletionSource<T> source = new();

        public override Task Task => source.Task;

        public override Action Settle(Func<object?> command)
        {
            try
            {
                var answer = (T)command()!;
                return () => source.SetResult(answer);
            }
            catch (RedisException error)
            {
                return () => source.SetException(error);
            }
        }
    }
}
