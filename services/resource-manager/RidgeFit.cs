namespace Holdfast.ResourceManager;

/// <summary>Least squares that forgets old rows, and draws its weights to 0 where the rows say nothing.</summary>
internal sealed class RidgeFit(int weights)
{
    private const double Memory = 0.8;
    private const double Ridge = 0.02;

    /// <summary>Of Gauss-Seidel, which converges since the ridge makes the matrix positive definite.</summary>
    private const int Sweeps = 30;

    private readonly double[] products = new double[weights * weights];
    private readonly double[] moments = new double[weights];

    public double[] Weights { get; } = new double[weights];

    public double Predict(double[] terms) => terms.Zip(Weights, (term, weight) => term * weight).Sum();

    public void Add(double[] terms, double value)
    {
        for (var row = 0; row < weights; row++)
        {
            moments[row] = (Memory * moments[row]) + (terms[row] * value);
            for (var column = 0; column < weights; column++)
            {
                ref var product = ref products[(row * weights) + column];
                product = (Memory * product) + (terms[row] * terms[column]);
            }
        }

        for (var turn = 0; turn < Sweeps * weights; turn++)
        {
            Improve(turn % weights);
        }
    }

    private void Improve(int row)
    {
        var rest = moments[row];
        for (var column = 0; column < weights; column++)
        {
            rest -= column == row ? 0 : products[(row * weights) + column] * Weights[column];
        }

        Weights[row] = rest / (products[(row * weights) + row] + Ridge);
    }
}
