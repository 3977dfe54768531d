using System.Globalization;

namespace Holdfast.Sdk;

/// <summary>A port of one model, or one of a row of ports.</summary>
/// <param name="Owner">A <see cref="Coupled"/> or an <see cref="AtomicPart"/>.</param>
internal readonly record struct Terminal(object Owner, string Port, int Index = 0);

/// <summary>All couplings of all levels, checked, as one graph of ports.</summary>
internal sealed class PortGraph
{
    private const int MostListed = 20;
    private const int MostInARow = 1_000_000;

    private readonly Dictionary<Terminal, List<(Terminal To, double Traffic)>> leaving = [];
    private readonly Dictionary<(AtomicPart, string), int> rowLengths = [];
    private readonly List<string> faults = [];

    /// <exception cref="ArgumentException">A coupling is faulty.</exception>
    public PortGraph(List<Coupled> levels)
    {
        foreach (var level in levels)
        {
            level.Couplings.ForEach(coupling => Add(level, coupling.From, coupling.To, coupling.Traffic));
        }

        FindLoop();
        if (faults.Count > 0)
        {
            var more = faults.Count > MostListed ? $" There are {faults.Count - MostListed:N0} more." : "";
            throw new ArgumentException(string.Join(' ', faults.Take(MostListed)) + more);
        }
    }

    public int RowLength(AtomicPart atomic, string port) => rowLengths.GetValueOrDefault((atomic, port));

    public IReadOnlyList<(Terminal To, double Traffic)> From(Terminal terminal) =>
        leaving.TryGetValue(terminal, out var ends) ? ends : [];

    private static (string Name, int? Index) SplitIndex(string port) =>
        port.EndsWith(']') && port.Split('[') is [var name, var rest]
        && int.TryParse(rest[..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && index < MostInARow
            ? (name, index)
            : (port, null);

    private static IEnumerable<(string Name, bool IsInput, Type Type)> PortsOf(object model) => model is Coupled coupled
        ? coupled.Ports.Select(port => (port.Key, port.Value.IsInput, port.Value.Type))
        : ((AtomicPart)model).Kind.Ports.Select(port => (port.Name, port.IsInput, port.Type));

    private void Add(Coupled level, string from, string to, double traffic)
    {
        if ((Find(level, from, isSource: true), Find(level, to, isSource: false)) is not ({ } source, { } target))
        {
            return;
        }

        if (source.Type != target.Type || !(traffic is >= 0 and <= 1e30))
        {
            var cause = source.Type == target.Type
                ? $"has a traffic of {traffic}. Give 0 to 1e30."
                : $"joins a port of {source.Type.Name} to one of {target.Type.Name}.";
            faults.Add($"The coupling from {level.PathTo(from)} to {level.PathTo(to)} {cause}");
            return;
        }

        if (!leaving.TryGetValue(source.Terminal, out var ends))
        {
            leaving[source.Terminal] = ends = [];
        }

        ends.Add((target.Terminal, traffic));
        if (source.Terminal is (AtomicPart atomic, var port, var index))
        {
            rowLengths[(atomic, port)] = Math.Max(RowLength(atomic, port), index + 1);
        }
    }

    private (Terminal Terminal, Type Type)? Find(Coupled level, string written, bool isSource)
    {
        var dot = written.IndexOf('.');
        var owner = dot < 0 ? level : level.Components.GetValueOrDefault(written[..dot]);
        if (owner is null)
        {
            var cure = faults.Count < MostListed ? Spelling.Suggest(written[..dot], level.Components.Keys) : "";
            faults.Add($"A coupling names {level.PathTo(written[..dot])}, and there is no such model. {cure}");
            return null;
        }

        var isRow = isSource && owner is AtomicPart;
        var (name, index) = isRow ? SplitIndex(written[(dot + 1)..]) : (written[(dot + 1)..], null);

        // A level's own inputs are sources within it, as its components' outputs are.
        var wantsInput = isSource == dot < 0;
        var fitting = PortsOf(owner).Where(port => port.IsInput == wantsInput);
        if (fitting.FirstOrDefault(port => port.Name == name).Type is { } type)
        {
            return (new Terminal(owner, name, index ?? 0), type);
        }

        var advice = Spelling.Suggest(name, fitting.Select(port => port.Name));
        faults.Add($"A coupling names {level.PathTo(written)}, which is no {(wantsInput ? "in" : "out")}put. {advice}");
        return null;
    }

    /// <summary>Takes away the ports that nothing leads to. Whatever is left is in a loop, or after one.</summary>
    private void FindLoop()
    {
        var feeders = new Dictionary<Terminal, List<Terminal>>();
        var passing = leaving.Keys.Where(terminal => terminal.Owner is Coupled).ToList();
        passing.ForEach(terminal => feeders[terminal] = []);
        foreach (var terminal in passing)
        {
            leaving[terminal].ForEach(end => feeders.GetValueOrDefault(end.To)?.Add(terminal));
        }

        var free = new Stack<Terminal>(passing.Where(terminal => feeders[terminal].Count == 0));
        while (free.TryPop(out var terminal))
        {
            foreach (var (to, _) in leaving[terminal])
            {
                if (feeders.TryGetValue(to, out var left) && left.Remove(terminal) && left.Count == 0)
                {
                    free.Push(to);
                }
            }
        }

        if (passing.Find(terminal => feeders[terminal].Count > 0) is { Owner: not null } inLoop)
        {
            var seen = new HashSet<Terminal>();
            while (seen.Add(inLoop))
            {
                inLoop = feeders[inLoop][0];
            }

            faults.Add($"The port {((Coupled)inLoop.Owner).PathTo(inLoop.Port)} is in a loop with no atomic model.");
        }
    }
}
