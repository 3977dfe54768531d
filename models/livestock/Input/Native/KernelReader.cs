using Holdfast.Livestock.Parameters;
using Holdfast.Sdk.Readers;

namespace Holdfast.Livestock.Input.Native;

/// <summary>Reads a kernel: a map with one of three forms.</summary>
internal static class KernelReader
{
    private const double LargestHazard = 1e6;
    private const double ShortestKm = 0.001;
    private const double LargestAlpha = 50;

    public static Kernel Read(SettingReader setting) => setting.Map(map =>
    {
        Kernel?[] forms =
        [
            map["power-law"].OptionalMap(
                keys => new PowerLawKernel(Hazard(keys), Scale(keys), keys["alpha"].Number(null, 0, LargestAlpha))),
            map["exponential"].OptionalMap(keys => new ExponentialKernel(Hazard(keys), Scale(keys))),
            map["table"] is { IsGiven: true } table ? Table(table) : null,
        ];
        if (forms.OfType<Kernel>().ToList() is [var kernel])
        {
            return kernel;
        }

        setting.Error(
            $"{setting.Name} needs exactly one of power-law, exponential and table.",
            "Write it like {power-law: {k0: 0.002, r0: 1, alpha: 2.5}}.");
        return new ExponentialKernel(0, 1);
    });

    private static double Hazard(MapReader keys) => keys["k0"].Number(null, 0, LargestHazard);

    private static double Scale(MapReader keys) => keys["r0"].Number(null, ShortestKm, Limits.LongestKm);

    private static TableKernel Table(SettingReader setting)
    {
        var points = setting.Points(LargestHazard) ?? [(0, 0)];
        if (points.Exists(point => point.X < 0))
        {
            setting.Error($"{setting.Name} has a distance below 0.", "Write each point as [km, hazard].");
        }

        return new TableKernel(new Chart(points));
    }
}
