namespace Holdfast.Profiler.Learning;

/// <summary>A trained tree as plain numbers, so that a run can use what was learned without loading ML.NET.</summary>
/// <param name="Nodes">The root is first, and children come after their parent.</param>
public sealed record RegressionTree(TreeNode[] Nodes)
{
    public float Predict(float[] sample)
    {
        var node = Nodes[0];
        while (!node.IsLeaf)
        {
            node = Nodes[sample[node.Input] <= node.Value ? node.Low : node.High];
        }

        return node.Value;
    }

    /// <summary>Whether every path ends, and reads only what a sample of this width has.</summary>
    public bool IsSound(int width)
    {
        for (var place = 0; place < Nodes.Length; place++)
        {
            var (input, value, low, high) = Nodes[place];
            var leadsOn = Math.Min(low, high) > place && Math.Max(low, high) < Nodes.Length;
            if (!float.IsFinite(value) || input < 0 || input >= width || !(Nodes[place].IsLeaf || leadsOn))
            {
                return false;
            }
        }

        return Nodes.Length > 0;
    }
}

/// <param name="Input">The place in a sample that it tests.</param>
/// <param name="Value">The greatest input that goes to the low child, or a leaf's output.</param>
public readonly record struct TreeNode(int Input, float Value, int Low, int High)
{
    public bool IsLeaf => Input == Sample.Label;

    public static TreeNode Leaf(double output) => new(Sample.Label, (float)output, 0, 0);
}
