using MathNet.Numerics.LinearAlgebra;

namespace Holdfast.Studies.Calibration;

/// <summary>
/// Where one generation's points come from: normal steps around the particles, with the particles' own covariance. With
/// no particles it is the prior.
/// </summary>
internal sealed class Proposal
{
    /// <summary>More centres would hardly change the mixture, and each weight costs time for each.</summary>
    private const int MostCentres = 400;

    /// <summary>Keeps the steps from vanishing in a direction in which the particles agree.</summary>
    private const double LeastVariance = 1e-12;

    private static readonly Gaussian Normal = new(0, 1);

    private readonly int keys;
    private readonly RandomKey key;
    private readonly double[][] centres;

    /// <summary>The Cholesky factor of the covariance.</summary>
    private readonly double[,] root;

    /// <summary>The draws, with those that fell outside the ranges and needed no simulation.</summary>
    private long draws;

    public Proposal(IReadOnlyList<Particle> particles, int keys, RandomKey key)
    {
        this.keys = keys;
        this.key = key;
        centres = particles.Count > keys + 1 ? Resample(particles) : [];
        var means = Enumerable.Range(0, keys).Select(each => centres.Sum(at => at[each]) / centres.Length).ToArray();
        double Covariance(int one, int other) => (one == other ? LeastVariance : 0)
            + centres.Select(at => (at[one] - means[one]) * (at[other] - means[other])).DefaultIfEmpty().Average();
        root = Matrix<double>.Build.Dense(keys, keys, Covariance).Cholesky().Factor.ToArray();
    }

    public List<double[]> Draw(int count)
    {
        var random = key.Stream();
        var points = new List<double[]>();
        for (; points.Count < count; draws++)
        {
            var point = centres.Length == 0 ? DrawFromPrior(ref random) : DrawNearCentre(ref random);
            if (Array.TrueForAll(point, unit => unit is > 0 and < 1))
            {
                points.Add(point);
            }
        }

        return points;
    }

    /// <summary>How many draws are expected in a unit of volume there.</summary>
    public double IntensityAt(double[] place)
    {
        if (centres.Length == 0)
        {
            return draws;
        }

        var intensity = draws * centres.Average(centre => PortableMath.Exp(-SquaredSteps(centre, place) / 2));
        for (var each = 0; each < keys; each++)
        {
            intensity /= root[each, each] * Math.Sqrt(2 * Math.PI);
        }

        return intensity;
    }

    /// <summary>Systematic resampling, which gives the centres equal weights.</summary>
    private static double[][] Resample(IReadOnlyList<Particle> particles)
    {
        var chosen = new List<double[]>();
        var reached = 0.0;
        foreach (var particle in particles)
        {
            reached += particle.Weight * MostCentres;
            while (chosen.Count + 0.5 < reached)
            {
                chosen.Add(particle.Place);
            }
        }

        return [.. chosen];
    }

    private double[] DrawFromPrior(ref RandomStream random)
    {
        var point = new double[keys];
        for (var each = 0; each < keys; each++)
        {
            point[each] = random.NextOpenUniform();
        }

        return point;
    }

    private double[] DrawNearCentre(ref RandomStream random)
    {
        double[] point = [.. centres[random.NextIndex(centres.Length)]];
        for (var column = 0; column < keys; column++)
        {
            var step = Normal.Sample(ref random);
            for (var row = column; row < keys; row++)
            {
                point[row] += root[row, column] * step;
            }
        }

        return point;
    }

    /// <summary>The squared Mahalanobis distance.</summary>
    private double SquaredSteps(double[] centre, double[] place)
    {
        Span<double> steps = stackalloc double[keys];
        var sum = 0.0;
        for (var row = 0; row < keys; row++)
        {
            var rest = place[row] - centre[row];
            for (var column = 0; column < row; column++)
            {
                rest -= root[row, column] * steps[column];
            }

            steps[row] = rest / root[row, row];
            sum += steps[row] * steps[row];
        }

        return sum;
    }
}
