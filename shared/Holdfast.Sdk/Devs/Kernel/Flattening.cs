namespace Holdfast.Sdk;

/// <summary>
/// Turns a hierarchy into atomic models that send straight to each other. Nothing here recurses, so any depth will do.
/// </summary>
internal sealed class Flattening
{
    /// <summary>Paths can multiply from level to level, so a few couplings may make very many.</summary>
    private const int MostPaths = 100_000_000;

    private readonly PortGraph graph;
    private readonly List<Route> routes = [];
    private readonly Stack<(Terminal Terminal, double Traffic)> unfollowed = new();
    private int followed;

    public Flattening(Coupled root)
    {
        var levels = new List<Coupled>();
        var kinds = new OrderedDictionary<Type, AtomicKind>();
        for (var unread = new Stack<Coupled>([root]); unread.TryPop(out var level);)
        {
            levels.Add(level);
            foreach (var atomic in level.Components.Values.OfType<AtomicPart>())
            {
                atomic.Kind = kinds.GetValueOrDefault(atomic.Type) ?? new AtomicKind(atomic.Type, kinds.Count);
                kinds[atomic.Type] = atomic.Kind;
                atomic.Kind.Members.Add(atomic);
            }

            foreach (var child in level.Components.Values.OfType<Coupled>().Reverse())
            {
                unread.Push(child);
            }
        }

        Kinds = [.. kinds.Values];
        Atomics = [.. Kinds.SelectMany(kind => kind.Members)];
        for (var entity = 0; entity < Atomics.Length; entity++)
        {
            Atomics[entity].Entity = entity;
        }

        graph = new PortGraph(levels);
        var table = BuildRoutes();
        Array.ForEach(Kinds, kind => kind.Routes = table);
    }

    public AtomicKind[] Kinds { get; }

    /// <summary>By entity.</summary>
    public AtomicPart[] Atomics { get; }

    public List<Link> Links { get; } = [];

    private RouteTable BuildRoutes()
    {
        List<int> firstPort = [], firstLine = [], firstRoute = [];
        foreach (var atomic in Atomics)
        {
            firstPort.Add(firstLine.Count);
            foreach (var port in atomic.Kind.Ports)
            {
                firstLine.Add(firstRoute.Count);
                for (var index = 0; index < graph.RowLength(atomic, port.Name); index++)
                {
                    firstRoute.Add(routes.Count);
                    Follow(atomic, new Terminal(atomic, port.Name, index));
                }
            }
        }

        return new([.. firstPort], [.. firstLine, firstRoute.Count], [.. firstRoute, routes.Count], [.. routes]);
    }

    /// <summary>A message that can take two ways to a port arrives twice.</summary>
    private void Follow(AtomicPart sender, Terminal output)
    {
        unfollowed.Push((output, 1));
        while (unfollowed.TryPop(out var step))
        {
            foreach (var (to, traffic) in graph.From(step.Terminal))
            {
                if (++followed > MostPaths)
                {
                    throw new ArgumentException($"Flattening {sender.Path} passes the limit of {MostPaths:N0} paths.");
                }

                if (to.Owner is AtomicPart receiver)
                {
                    var slot = Array.FindIndex(receiver.Kind.Ports, port => port.Name == to.Port);
                    routes.Add(new Route(receiver.Entity, slot));
                    Links.Add(new Link(sender.Entity, receiver.Entity, step.Traffic * traffic));
                }
                else
                {
                    unfollowed.Push((to, step.Traffic * traffic));
                }
            }
        }
    }
}
