using Holdfast.Simulator.Services;

namespace Holdfast.Simulator;

/// <summary>
/// The processes of a trial. Like Kubernetes, it can put a new one in the place of any that has died.
/// </summary>
internal sealed class VirtualCluster(Stage stage, TimeSpan pace)
{
    public const string Worker = "worker";

    private readonly List<Node> nodes = [];
    private int names;

    /// <summary>The latest in each place, dead or alive.</summary>
    public IReadOnlyList<Node> Nodes => nodes;

    public void Start(int workers, int standbys)
    {
        var services = ServiceWiring.Leased.Keys.SelectMany(service => Enumerable.Repeat(service, 1 + standbys));
        foreach (var service in Enumerable.Repeat(Worker, workers).Concat(services))
        {
            Add(service);
        }
    }

    public void Add(string service) => nodes.Add(Boot(service, $"{service}-{++names}"));

    public void ReplaceIfDead(Node node)
    {
        var process = node.Process;
        var place = nodes.IndexOf(node);
        if (process.IsDead && place >= 0)
        {
            nodes[place] =
                Boot(process.Service, stage.Dice.Chance(0.5) ? process.Name : $"{process.Service}-{++names}");
            stage.Note($"{nodes[place].Process.Name} starts in place of {process.Name}");
        }
    }

    private Node Boot(string service, string name)
    {
        var node = new Node(stage, service, name, hasLease: service != Worker);
        node.Process.After(
            stage.Dice.Seconds(0.001, 0.2),
            service == Worker
                ? () => WorkerWiring.Start(stage, node, pace)
                : () => ServiceWiring.Leased[service](node));
        return node;
    }
}
