namespace Holdfast.Livestock.Input.Populations;

/// <summary>The projected systems that registers of farms most often use, from the EPSG dataset's figures.</summary>
internal static class EpsgCodes
{
    private const string Mercator = "Transverse_Mercator";

    /// <summary>The datums that are built on it lie within two metres of WGS 84, and are taken for it.</summary>
    private const string Grs80 = """SPHEROID["GRS 1980",6378137,298.257222101]""";

    private const string Britain =
        """SPHEROID["Airy",6377563.396,299.3249646],TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]""";

    private const string Ireland =
        """SPHEROID["Airy 1849",6377340.189,299.3249646],TOWGS84[482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15]""";

    private const string Netherlands =
        """SPHEROID["Bessel",6377397.155,299.1528128],TOWGS84[565.417,50.332,465.552,-0.399,0.344,-1.877,4.0725]""";

    /// <returns>Its definition as well-known text, or null.</returns>
    public static string? Find(int code) => code switch
    {
        (>= 32601 and <= 32660) or (>= 25828 and <= 25838) or (>= 26901 and <= 26923) => Utm(code % 100, northing: 0),
        (>= 32701 and <= 32760) or (>= 28348 and <= 28358) or (>= 7846 and <= 7859) => Utm(code % 100, northing: 1e7),
        27700 => Define(Britain, Mercator, (49, -2), (400_000, -100_000), 0.9996012717),
        29902 or 29903 => Define(Ireland, Mercator, (53.5, -8), (200_000, 250_000), 1.000035),
        2157 => Define(Grs80, Mercator, (53.5, -8), (600_000, 750_000), 0.99982),
        2193 => Define(Grs80, Mercator, (0, 173), (1_600_000, 1e7), 0.9996),
        3006 => Utm(33, northing: 0),
        3067 => Utm(35, northing: 0),
        28992 =>
            Define(Netherlands, "Oblique_Stereographic", (52.1561605556, 5.3876388889), (155_000, 463_000), 0.9999079),
        2154 => Define(Grs80, "Lambert_Conformal_Conic_2SP", (46.5, 3), (700_000, 6_600_000), parallels: (49, 44)),
        3035 => Define(Grs80, "Lambert_Azimuthal_Equal_Area", (52, 10), (4_321_000, 3_210_000)),
        5070 => Define(Grs80, "Albers_Conic_Equal_Area", (23, -96), (0, 0), parallels: (29.5, 45.5)),
        _ => null,
    };

    private static string Utm(int zone, double northing) =>
        Define(Grs80, Mercator, (0, (6 * zone) - 183), (500_000, northing), 0.9996);

    private static string Define(
        string datum,
        string projection,
        (double Latitude, double Longitude) origin,
        (double East, double North) falseOrigin,
        double scale = 1,
        (double First, double Second) parallels = default) => FormattableString.Invariant($"""
        PROJCS["EPSG",GEOGCS["EPSG",DATUM["EPSG",{datum}],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],
        PROJECTION["{projection}"],PARAMETER["scale_factor",{scale}],
        PARAMETER["latitude_of_origin",{origin.Latitude}],PARAMETER["central_meridian",{origin.Longitude}],
        PARAMETER["standard_parallel_1",{parallels.First}],PARAMETER["standard_parallel_2",{parallels.Second}],
        PARAMETER["false_easting",{falseOrigin.East}],PARAMETER["false_northing",{falseOrigin.North}],UNIT["metre",1]]
        """);
}
