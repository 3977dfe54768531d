namespace Holdfast.ResourceManager;

/// <summary>A worker's speed in the next interval, by its share: equation 2 of Li, Cai, Turner and others.</summary>
/// <param name="Slope">Always above 0.</param>
public readonly record struct SpeedLine(double Slope, double Offset)
{
    /// <summary>Workers that all have this one get equal shares.</summary>
    public static SpeedLine Unknown => new(1, 0);

    public double At(double share) => (Slope * share) + Offset;

    public double ShareFor(double speed) => (speed - Offset) / Slope;
}

/// <summary>
/// The paper's ARMA model: the next speed from the last two speeds, the last share and the next share. What is fitted
/// is how it differs from the naive model of equation 6, in which speed is proportional to share. A steady load gives
/// the same row of figures again and again, which cannot fix four weights, so the fit then stays the naive one.
/// </summary>
public sealed class SpeedModel
{
    /// <summary>How far the fit may take a forecast from the naive one, in its level and in its slope.</summary>
    private const double MostCorrection = 0.25;

    /// <summary>A speed further than this from the naive forecast is a change of load, and teaches nothing.</summary>
    private const double MostSurprise = 0.5;

    /// <summary>Stands for a term that is 1. It is a usual change, so that the ridge holds all weights alike.</summary>
    private const double Level = 0.1;

    private readonly RidgeFit fit = new(weights: 4);
    private double lastShare;
    private double lastSpeed;
    private double speedBefore;

    /// <summary>Null until a speed has been measured.</summary>
    public SpeedLine? Forecast { get; private set; }

    /// <param name="share">What it had in the interval.</param>
    /// <param name="measured">Null if it could not be measured, and the forecast then stands in.</param>
    /// <param name="learns">False for the naive model.</param>
    public void Observe(double share, double? measured, bool learns)
    {
        if ((measured ?? Forecast?.At(share)) is not { } speed || !(speed / share is > 1e-200 and < 1e200))
        {
            return;
        }

        var surprise = (speed / lastSpeed / (share / lastShare)) - 1;
        if (learns && measured is not null && Forecast is not null && Math.Abs(surprise) < MostSurprise)
        {
            fit.Add(TermsAt(share), surprise * share / lastShare);
        }

        speedBefore = Forecast is null ? speed : lastSpeed;
        lastSpeed = speed;
        lastShare = share;
        var level = 1 + Math.Clamp(fit.Predict(TermsAt(share)), -MostCorrection, MostCorrection);
        var slope = (1 + Math.Clamp(fit.Weights[2], -MostCorrection, MostCorrection)) * speed / share;
        Forecast = new SpeedLine(slope, (level * speed) - (slope * share));
    }

    /// <summary>
    /// The last speed, the one before, the next share and the last share. Each is over the last of its kind, so that
    /// the weights have no units, and the middle two are taken as changes, which spans the same model.
    /// </summary>
    private double[] TermsAt(double share) =>
        [Level, Math.Clamp((speedBefore / lastSpeed) - 1, -1, 1), (share / lastShare) - 1, Level];
}
