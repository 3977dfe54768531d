using System.Globalization;
using Holdfast.Livestock.Input.Files;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>The projected system that a population's coordinates are in, by its EPSG code or its .prj file.</summary>
internal sealed class CoordinateSystem(string definition, MathTransform toDegrees)
{
    private const string Cure = "Give a code such as EPSG:27700, or the .prj file that a GIS saves with the layer.";

    /// <summary>A tenth of a metre. It hides how the last digits differ between machines.</summary>
    private const int DigitsKept = 6;

    /// <summary>As well-known text.</summary>
    public string Definition => definition;

    /// <returns>Null if there is none, or after an error.</returns>
    public static CoordinateSystem? Read(SettingReader setting, Problems problems)
    {
        var name = setting.Text(fallback: "").Trim();
        var code = name.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase) ? name["EPSG:".Length..] : name;
        if (name.Length == 0 || code == "4326")
        {
            return null;
        }

        var isCode = int.TryParse(code, CultureInfo.InvariantCulture, out var number);
        var text = isCode ? EpsgCodes.Find(number)
            : name.EndsWith(".prj", StringComparison.OrdinalIgnoreCase) ? ReadFile(setting.FilePath(), problems)
            : null;
        if (text is null)
        {
            setting.Error($"The coordinate system {Names.Quote(name)} is not known.", Cure);
            return null;
        }

        try
        {
            var source = (ProjectedCoordinateSystem)new CoordinateSystemFactory().CreateFromWkt(text);
            var factory = new CoordinateTransformationFactory();
            var transformation = factory.CreateFromCoordinateSystems(source, GeographicCoordinateSystem.WGS84);
            return new CoordinateSystem(text, transformation.MathTransform);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library has no one kind of exception for a definition that it cannot use.
            setting.Error($"{Names.Quote(name)} does not define a projection that can be read.", Cure);
            return null;
        }
    }

    /// <returns>Null if the point is not on the Earth.</returns>
    public (double Latitude, double Longitude)? ToDegrees(double east, double north)
    {
        try
        {
            var (longitude, latitude) = toDegrees.Transform(east, north);
            return Math.Abs(latitude) < 90 && Math.Abs(longitude) <= 360
                ? (Math.Round(latitude, DigitsKept), Math.Round(longitude, DigitsKept))
                : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static string? ReadFile(string path, Problems problems) => SourceFile.Read(path, problems, file =>
    {
        using var text = new BoundedText(file);
        return text.ReadToEnd();
    });
}
