using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Holdfast.Results.Comparisons;

/// <summary>The means are taken to be jointly normal, with the covariance that pairing gives them.</summary>
public sealed class MeanStatistic(Outcome outcome) : ArmStatistic(outcome)
{
    public override string Name => "mean";

    public override Estimate Of(int arm) => Outcome.MeanOf(arm);

    public override Estimate Between(int arm, int other) => Outcome.Between(arm, other);

    protected override List<double[]> Replicate(IReadOnlyList<int> arms)
    {
        var covariance = Matrix<double>.Build.Dense(
            arms.Count,
            arms.Count,
            (one, other) => Figure.IsSound(Math.Abs(Outcome.Covariance(arms[one], arms[other])) / 1e100)
                ? Outcome.Covariance(arms[one], arms[other]) / Outcome.Pairs
                : 0);

        // Unlike Cholesky's, this root exists where two arms are identical.
        var axes = covariance.Evd(Symmetricity.Symmetric);
        var least = 1e-12 * axes.D.Diagonal().Maximum();
        var root = axes.EigenVectors * axes.D.Map(variance => variance > least ? Math.Sqrt(variance) : 0);
        var means = Vector<double>.Build.DenseOfEnumerable(arms.Select(arm => Of(arm).Mean ?? 0));
        var normal = new Normal(new Random(1));
        double[] Draw(int _) => (means + (root * Vector<double>.Build.Random(arms.Count, normal))).ToArray();
        return [.. Enumerable.Range(0, Replicates).Select(Draw)];
    }
}
