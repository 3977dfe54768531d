namespace Holdfast.DevStone;

internal enum Topology
{
    LI,
    HI,
    HO,
    HOmod,
}

/// <summary>Builds DEVStone's coupled models, from the inside out.</summary>
internal sealed class Levels(Topology type, int width, Func<Relay> create)
{
    public Coupled Innermost() => WithPorts().Add("a", create).Couple("in1", "a.in").Couple("a.out", "out1");

    public Coupled Around(Coupled child)
    {
        var level = WithPorts().Add("child", child).Couple("in1", "child.in1").Couple("child.out1", "out1");
        if (type == Topology.HOmod)
        {
            AddRows(level);
        }
        else
        {
            AddChain(level);
        }

        return type == Topology.HO ? level.Couple("in1", "child.in2") : level;
    }

    private Coupled WithPorts()
    {
        var level = new Coupled().AddInput<int>("in1").AddOutput<int>("out1");
        return type switch
        {
            Topology.HO => level.AddInput<int>("in2").AddOutput<int>("out2"),
            Topology.HOmod => level.AddInput<int>("in2"),
            _ => level,
        };
    }

    private void AddChain(Coupled level)
    {
        for (var place = 1; place < width; place++)
        {
            level.Add($"a{place}", create).Couple(type == Topology.HO ? "in2" : "in1", $"a{place}.in");
            if (type != Topology.LI && place > 1)
            {
                level.Couple($"a{place - 1}.out", $"a{place}.in");
            }

            if (type == Topology.HO)
            {
                level.Couple($"a{place}.out", "out2");
            }
        }
    }

    /// <summary>The first row feeds the child. A triangle of rows feeds the first.</summary>
    private void AddRows(Coupled level)
    {
        for (var row = 1; row <= width; row++)
        {
            for (var place = 1; place <= width - Math.Max(1, row - 1); place++)
            {
                var name = $"a{row}-{place}";
                level.Add(name, create);
                if (row == 1 || place == 1)
                {
                    level.Couple("in2", $"{name}.in");
                }

                foreach (var target in TargetsOf(row, place))
                {
                    level.Couple($"{name}.out", target);
                }
            }
        }
    }

    private IEnumerable<string> TargetsOf(int row, int place) => row switch
    {
        1 => ["child.in2"],
        2 => Enumerable.Range(1, width - 1).Select(other => $"a1-{other}.in"),
        _ => [$"a{row - 1}-{place + 1}.in"],
    };
}
