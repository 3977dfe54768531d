namespace Holdfast.Livestock.Spread;

/// <param name="Weight">Its size factor times the probability at its distance.</param>
internal readonly record struct Target(int Unit, float Weight);

/// <summary>What lies downwind of one source under one rule. The default has not been surveyed.</summary>
internal struct Plume
{
    public bool IsSurveyed;

    /// <summary>The units that are not destroyed, and their animals.</summary>
    public int Units;
    public long Animals;

    /// <summary>Over its targets. On most days these show that the targets need not be read.</summary>
    public double SumOfWeights;
    public double GreatestWeight;

    /// <summary>
    /// Those that it could infect, destroyed or not, so that they never change. Null if there was no room to keep them.
    /// </summary>
    public Target[]? Targets;

    /// <summary>Their number, which is here so that the array need not be fetched for it.</summary>
    public int TargetsKept;
}
