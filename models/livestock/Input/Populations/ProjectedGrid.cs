using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>The x and y of a population file, as a PROJ.4 string defines them.</summary>
internal sealed record ProjectedGrid(Projection Projection, double KmPerUnit, double EastingKm, double NorthingKm)
{
    private const string Cure =
        "Give latitudes and longitudes, or use +proj=aea or +proj=cea with +ellps=WGS84 and +units=km or m.";

    public static ProjectedGrid? Parse(string definition, Place place, Problems problems)
    {
        var terms = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach (var term in definition.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = term.TrimStart('+').Split('=', 2);
            var value = parts.Length == 2 ? parts[1] : "";
            if (!IsSupported(parts[0], value))
            {
                problems.Error(place, $"A projection with {Names.Quote(term)} cannot be inverted.", Cure);
                return null;
            }

            terms.TryAdd(parts[0], value);
        }

        double Number(string key) => Numbers.Parse(terms.GetValueOrDefault(key)) ?? 0;

        Projection? projection = terms.GetValueOrDefault("proj") switch
        {
            "cea" => new CylindricalProjection(Number("lon_0")),
            "aea" when Math.Abs(Number("lat_1") + Number("lat_2")) > 1e-6 =>
                new AlbersProjection(Number("lon_0"), Number("lat_0"), Number("lat_1"), Number("lat_2")),
            _ => null,
        };
        if (projection is null)
        {
            problems.Error(place, "The projection lacks +proj, or its +lat_1 and +lat_2 make no cone.", Cure);
            return null;
        }

        // The false origin is in metres whatever the units, and metres are also the default unit.
        var kmPerUnit = terms.GetValueOrDefault("units") == "km" ? 1 : 0.001;
        return new ProjectedGrid(projection, kmPerUnit, Number("x_0") / 1000, Number("y_0") / 1000);
    }

    public (double Latitude, double Longitude)? Invert(double x, double y) =>
        Projection.Invert((x * KmPerUnit) - EastingKm, (y * KmPerUnit) - NorthingKm);

    /// <summary>The ellipsoid of GRS80 and NAD83 differs from that of WGS84 by a tenth of a millimetre.</summary>
    private static bool IsSupported(string key, string value) => key switch
    {
        "proj" => value is "aea" or "cea",
        "ellps" => value is "WGS84" or "GRS80",
        "datum" => value is "WGS84" or "NAD83",
        "units" => value is "km" or "m",
        "lat_0" or "lat_1" or "lat_2" => Numbers.Parse(value) is >= -90 and <= 90,
        "lon_0" => Numbers.Parse(value) is >= -360 and <= 360,
        "x_0" or "y_0" => Numbers.Parse(value) is not null,
        "lat_ts" => Numbers.Parse(value) == 0,
        "towgs84" => value.Split(',').All(shift => Numbers.Parse(shift) == 0),
        "no_defs" or "type" => true,
        _ => false,
    };
}
