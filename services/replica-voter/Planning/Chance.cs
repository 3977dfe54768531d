using System.Globalization;
using System.Numerics;

namespace Holdfast.ReplicaVoter.Planning;

/// <summary>A probability, held as its natural logarithm so that it never underflows.</summary>
public readonly record struct Chance(double Log)
{
    /// <summary>Below about this, a double loses digits.</summary>
    private const double LeastPlainLog = -700;
    private const int BitsKept = 64;

    public double Value => Math.Exp(Log);

    public static Chance Of(BigInteger ways, BigInteger all)
    {
        if (ways.IsZero)
        {
            return new(double.NegativeInfinity);
        }

        var shift = (int)(all.GetBitLength() - ways.GetBitLength());
        var leading = Math.ScaleB((double)((ways << (shift + BitsKept)) / all), -BitsKept);
        return new(Math.Log(leading) - (shift * Math.Log(2)));
    }

    /// <summary>ln(1 + x) to full precision, which the base library's is not for a small x.</summary>
    public static double LogOnePlus(double x) => 1 + x == 1 ? x : Math.Log(1 + x) * x / (1 + x - 1);

    /// <summary>The chance that it does not happen.</summary>
    public Chance Complement() => Log switch
    {
        < -1 => new(LogOnePlus(-Value)),

        // 1 - e^x, without taking two nearly equal numbers from each other.
        _ => new(Math.Log(-2 * Math.Sinh(Log / 2)) + (Log / 2)),
    };

    /// <summary>A JSON number, whose exponent may be beyond a double's.</summary>
    public override string ToString()
    {
        if (Log > LeastPlainLog || double.IsInfinity(Log))
        {
            return Value.ToString(CultureInfo.InvariantCulture);
        }

        var exponent = Math.Floor(Log / Math.Log(10));
        return FormattableString.Invariant($"{Math.Exp(Log - (exponent * Math.Log(10))):0.########}e{exponent:0}");
    }
}
