namespace Holdfast.Sdk;

/// <summary>
/// A coupled model of Parallel DEVS: ports, components and the couplings between them. It may be nested to any depth.
/// Couplings are checked, and the whole is flattened, by <see cref="DevsModel.SetRoot"/>.
/// </summary>
public sealed class Coupled
{
    internal Coupled? Parent { get; private set; }

    internal string Name { get; private set; } = "";

    internal Dictionary<string, (bool IsInput, Type Type)> Ports { get; } = [];

    /// <summary>Each is a <see cref="Coupled"/> or an <see cref="AtomicPart"/>.</summary>
    internal OrderedDictionary<string, object> Components { get; } = [];

    internal List<(string From, string To, double Traffic)> Couplings { get; } = [];

    /// <summary>Adds an input port.</summary>
    public Coupled AddInput<T>(string name)
        where T : unmanaged => AddPort(name, isInput: true, typeof(T));

    /// <summary>Adds an output port.</summary>
    public Coupled AddOutput<T>(string name)
        where T : unmanaged => AddPort(name, isInput: false, typeof(T));

    /// <summary>Adds an atomic model.</summary>
    /// <param name="name">What couplings and messages call it.</param>
    /// <param name="create">Called for each iteration and after each recovery. It must always give the same.</param>
    public Coupled Add<TAtomic>(string name, Func<TAtomic> create)
        where TAtomic : struct, IAtomic => AddComponent(name, new AtomicPart<TAtomic>(this, name, create));

    /// <summary>Adds a coupled model, which may be in no other.</summary>
    public Coupled Add(string name, Coupled child)
    {
        var outermost = this;
        while (outermost.Parent is not null && child.Components.Count > 0)
        {
            outermost = outermost.Parent;
        }

        if (child.Parent is not null || child == outermost)
        {
            throw new ArgumentException($"'{name}' is already part of the model. Make a new one for each place.");
        }

        AddComponent(name, child);
        child.Parent = this;
        child.Name = name;
        return this;
    }

    /// <summary>Couples two ports of the same type.</summary>
    /// <param name="from">An input of its own, as in <c>in</c>, or a component's output, as in <c>pump.out</c>.</param>
    /// <param name="to">An output of its own, or a component's input.</param>
    /// <param name="traffic">Its share of the messages, on any scale. Only partitioning reads it.</param>
    public Coupled Couple(string from, string to, double traffic = 1)
    {
        Couplings.Add((from, to, traffic));
        return this;
    }

    /// <summary>The names from the root down to a component or port, with dots between them.</summary>
    internal string PathTo(string name)
    {
        var names = new Stack<string>([name]);
        for (var level = this; level.Parent is not null; level = level.Parent)
        {
            names.Push(level.Name);
        }

        return string.Join('.', names);
    }

    private static string Checked(string name, bool isTaken) =>
        name.Length > 0 && !name.AsSpan().ContainsAny(".[]") && !isTaken
            ? name
            : throw new ArgumentException($"'{name}' must be a new name, with no dot or square bracket.");

    private Coupled AddPort(string name, bool isInput, Type type)
    {
        Ports[Checked(name, Ports.ContainsKey(name))] = (isInput, type);
        return this;
    }

    private Coupled AddComponent(string name, object component)
    {
        Components[Checked(name, Components.ContainsKey(name))] = component;
        return this;
    }
}
