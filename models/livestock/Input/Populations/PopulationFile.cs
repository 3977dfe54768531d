using Holdfast.Livestock.Input.Adsm;
using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>A population before it meets a scenario: a unit's type is a position in <paramref name="Types"/>.</summary>
/// <param name="IsSound">False if any value is a stand-in for one that was refused.</param>
internal sealed record PopulationFile(Place Place, List<Unit> Units, IReadOnlyList<NamedType> Types, bool IsSound)
{
    /// <summary>Reads any kind of population. Bad values are reported and replaced, so that checks can go on.</summary>
    public static PopulationFile? Read(string path, Problems problems) =>
        SourceFile.Read(path, problems, file => file.Kind switch
        {
            FileKind.Sqlite => AdsmDatabase.Read(file, problems, AdsmPopulation.Read),
            FileKind.Xml => XmlPopulation.Read(file, problems),
            FileKind.Text => TablePopulation.ReadText(file, problems),
            FileKind.Zip => TablePopulation.ReadWorkbook(file, problems),
            _ => RefuseBinary(file, problems),
        });

    /// <summary>Renumbers the types to match a scenario's. Null if there are any errors.</summary>
    public Population? Bind(IReadOnlyList<ProductionType> scenarioTypes, Problems problems)
    {
        var names = scenarioTypes.Select(type => type.Name).ToList();
        var positions = Types.Select(type => type.FindIn(names)).ToArray();
        foreach (var (type, position) in Types.Zip(positions))
        {
            if (position < 0)
            {
                problems.Error(
                    type.FirstUse,
                    $"The scenario has no production type {Names.Quote(type.Name)}.",
                    Spelling.Suggest(type.Name, names));
            }
            else if (names[position] != type.Name)
            {
                problems.Warn(
                    type.FirstUse,
                    $"The production type {Names.Quote(type.Name)} is read as {Names.Quote(names[position])}.",
                    "If they differ, give it a name of its own.");
            }
        }

        if (IsSound)
        {
            PopulationSlips.Report(this, problems);
        }

        return problems.HasErrors
            ? null
            : new Population(Units.Select(unit => unit with { Type = positions[unit.Type] }).ToArray());
    }

    private static PopulationFile? RefuseBinary(SourceFile file, Problems problems)
    {
        problems.Error(
            file.Place,
            "This is not a CSV or xlsx file, a NAADSM population or an ADSM database.",
            "Save a spreadsheet as CSV, or as xlsx with no password, and unpack a compressed file.");
        return null;
    }
}
