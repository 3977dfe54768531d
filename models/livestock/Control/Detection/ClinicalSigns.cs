using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;

namespace Holdfast.Livestock.Control.Detection;

/// <summary>In the order of the output columns.</summary>
internal enum Means
{
    Signs,
    Test,
}

internal readonly record struct Finding(int Unit, Means Means);

/// <summary>Broadcast by a farm whose keeper has seen signs and reported them.</summary>
internal readonly record struct SignsReported;

internal static class ClinicalSigns
{
    public static bool AreReported(Outbreak outbreak, Farm farm, int day)
    {
        if (farm.IsKnownClinical || outbreak.IsKnown(day) || outbreak.Types[farm.Type].Detection is not { } charts)
        {
            return false;
        }

        var file = outbreak.Cases.Files[farm.Unit] with { Course = farm.Health.Course };
        if (!file.IsDetectableOn(day))
        {
            farm.IsKnownClinical = true;
            return false;
        }

        var vigilance = outbreak.Zones.EffectOn(farm.Unit)?.DetectionMultiplier
            ?? charts.Reporting.At(outbreak.Cases.DaysSinceFirstDetection(day));
        var chance = outbreak.Dice.For(Purpose.ClinicalSigns, day, farm.Unit);
        return chance.Happens(charts.Signs.At(day - file.Course.Clinical) * vigilance);
    }
}
