namespace Holdfast.Studies.Sensitivity;

/// <summary>A method of sensitivity analysis: its points, and what it makes of their outcomes.</summary>
public abstract class SampledDesign
{
    public static SampledDesign For(StudyPlan plan, long seed)
    {
        // Iterations are numbered from 1, so no model has this key.
        var key = RandomKey.Of(seed, iteration: 0);
        return plan.Method switch
        {
            StudyMethod.Lhs => new LatinHypercube(plan.Size, plan.Ranges.Count, key),
            StudyMethod.Morris => new MorrisDesign(plan.Size, plan.Ranges, key),
            StudyMethod.Sobol => new SaltelliDesign(plan.Size, plan.Ranges.Count, key),
            _ => throw new ArgumentException($"{plan.Method} is no method of sensitivity analysis."),
        };
    }

    /// <param name="index">From 0.</param>
    /// <returns>Its place in the unit cube.</returns>
    public abstract double[] PointAt(int index);

    /// <param name="outcomes">By point. One that is NaN is left out, with the points that it is compared with.</param>
    public abstract List<Measure> Analyse(double[] outcomes, IReadOnlyList<KeyRange> ranges);
}
