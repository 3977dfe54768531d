using Holdfast.Livestock.Input.Files;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Reads NAADSM's file of herds, and ADSM's export in nearly the same form.</summary>
internal sealed class XmlPopulation
{
    public const string RootName = "herds";
    private const string ReferenceName = "spatial_reference";

    private readonly SourceFile file;
    private readonly Problems problems;

    /// <summary>It may come after the herds, so it has a pass of its own, made only if a herd has x and y.</summary>
    private readonly Lazy<ProjectedGrid?> grid;

    private XmlPopulation(SourceFile file, Problems problems)
    {
        this.file = file;
        this.problems = problems;
        grid = new Lazy<ProjectedGrid?>(() => XmlFile.Read(file, problems, FindGrid));
    }

    public static PopulationFile? Read(SourceFile file, Problems problems) =>
        XmlFile.Read(file, problems, new XmlPopulation(file, problems).ReadHerds);

    private static string Text(Element? parent, string name, string? otherName = null) =>
        (parent?[name] ?? (otherName is null ? null : parent?[otherName]))?.Text ?? "";

    private PopulationFile? ReadHerds(XmlFile xml)
    {
        if (xml.Root.Name != RootName)
        {
            problems.Error(
                xml.Root.Place,
                $"This is not a population: its root is <{xml.Root.Name}>, not <{RootName}>.",
                "Give the file of units here, and the file of parameters as the scenario.");
            return null;
        }

        var builder = new PopulationBuilder(line => Place.Line(file.Path, line), problems);
        foreach (var child in xml.Children().TakeWhile(_ => !builder.IsFull))
        {
            if (child.Name == "herd")
            {
                builder.Add(Interpret(child));
            }
            else if (child.Name != ReferenceName)
            {
                problems.Warn(child.Place, $"<{child.Name}> is unknown, and is ignored.", "A unit is a <herd>.");
            }
        }

        return builder.Finish(file.Place);
    }

    private UnitRow Interpret(Element herd)
    {
        var location = herd["location"];
        var (latitude, longitude) = location?["x"] is not null && location["latitude"] is null
            ? Unproject(location)
            : (Text(location, "latitude"), Text(location, "longitude"));
        return new UnitRow(
            herd.Line,
            Text(herd, "id", "unitid"),
            Text(herd, "production-type"),
            Text(herd, "size"),
            latitude,
            longitude,
            Text(herd, "status", "initial_state"),
            Text(herd, "days-in-status", "days-in-initial-state"),
            Text(herd, "days-left-in-status", "days-left-in-initial-state"));
    }

    private (string Latitude, string Longitude) Unproject(Element location)
    {
        var (x, y) = (Text(location, "x"), Text(location, "y"));
        if (grid.Value?.Invert(Numbers.Parse(x) ?? double.NaN, Numbers.Parse(y) ?? double.NaN) is { } place)
        {
            return (Numbers.Write(place.Latitude), Numbers.Write(place.Longitude));
        }

        if (grid.Value is not null)
        {
            problems.Error(
                location.Place,
                $"x {Names.Quote(x)} and y {Names.Quote(y)} are not a point on the map.",
                "Give two numbers, in the units of the file's projection.");
        }

        return ("0", "0");
    }

    private ProjectedGrid? FindGrid(XmlFile xml)
    {
        if (xml.Children().FirstOrDefault(child => child.Name == ReferenceName)?["PROJ4"] is { } definition)
        {
            return ProjectedGrid.Parse(definition.Text, definition.Place, problems);
        }

        problems.Error(
            file.Place,
            "Locations are given as x and y, but the file names no projection.",
            $"Add <{ReferenceName}> with its <PROJ4>, or give latitudes and longitudes.");
        return null;
    }
}
