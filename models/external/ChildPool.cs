namespace Holdfast.External;

/// <summary>
/// A run's processes. Each serves one shard at a time, and then waits for the next iteration or move.
/// </summary>
internal sealed class ChildPool(ChildCommand command, IReadOnlyList<string> parameters, Description expected)
    : IDisposable
{
    private readonly Lock gate = new();
    private readonly List<Child> all = [];
    private readonly Stack<Child> idle = new();
    private bool isDisposed;

    public Child Take()
    {
        Child child;
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            if (idle.TryPop(out var rested))
            {
                return rested;
            }

            all.Add(child = new Child(command));
        }

        return Description.AskOf(child, parameters).IsSameAs(expected)
            ? child
            : throw new InvalidDataException("The program has described its model in two ways.");
    }

    public void Give(Child child)
    {
        lock (gate)
        {
            if (child.IsAlive)
            {
                idle.Push(child);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            all.ForEach(child => child.Dispose());
        }
    }
}
