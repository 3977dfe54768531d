using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;
using FittedTree = Microsoft.ML.Trainers.FastTree.RegressionTree;

namespace Holdfast.Profiler.Learning;

/// <summary>The only code that touches ML.NET, which is therefore loaded at the first training and no sooner.</summary>
internal static class FastTreeFitter
{
    public static RegressionTree[] Fit(float[][] samples)
    {
        var context = new MLContext(seed: 1);
        var schema = SchemaDefinition.Create(typeof(Row));
        var rows = Array.ConvertAll(samples, each => new Row { Label = each[Sample.Label], Features = each[1..] });
        schema[nameof(Row.Features)].ColumnType =
            new VectorDataViewType(NumberDataViewType.Single, rows[0].Features.Length);

        // Few, small trees with large leaves: timings are noisy, and neighbouring samples are much alike.
        var trainer = context.Regression.Trainers.FastTree(new FastTreeRegressionTrainer.Options
        {
            NumberOfTrees = 40,
            NumberOfLeaves = 6,
            MinimumExampleCountPerLeaf = 24,
            LearningRate = 0.1,
            FeatureFraction = 0.7,
            MaximumBinCountPerFeature = 32,
            NumberOfThreads = 1,
            DiskTranspose = false,
            AllowEmptyTrees = true,
        });
        var fitted = trainer.Fit(context.Data.LoadFromEnumerable(rows, schema)).Model.TrainedTreeEnsemble;
        var trees = fitted.Trees.Select((tree, index) => Copy(tree, fitted.TreeWeights[index]));
        return [new RegressionTree([TreeNode.Leaf(fitted.Bias)]), .. trees];
    }

    private static RegressionTree Copy(FittedTree tree, double weight)
    {
        // ML.NET numbers splits and leaves apart, and names a leaf by the complement of its number.
        var splits = tree.NumberOfNodes;
        int PlaceOf(int child) => child >= 0 ? child : splits + ~child;

        var nodes = new TreeNode[splits + tree.NumberOfLeaves];
        for (var place = 0; place < nodes.Length; place++)
        {
            nodes[place] = place >= splits
                ? TreeNode.Leaf(weight * tree.LeafValues[place - splits])
                : new TreeNode(
                    tree.NumericalSplitFeatureIndexes[place] + 1,
                    tree.NumericalSplitThresholds[place],
                    PlaceOf(tree.LeftChild[place]),
                    PlaceOf(tree.RightChild[place]));
        }

        return new RegressionTree(nodes);
    }

    private sealed class Row
    {
        public float Label { get; set; }

        public float[] Features { get; set; } = [];
    }
}
