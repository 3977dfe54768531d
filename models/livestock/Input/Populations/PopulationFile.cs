using Holdfast.Livestock.Input.Adsm;
using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Populations.Columns;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>A population before it meets a scenario: a unit's type is a position in <paramref name="Types"/>.</summary>
/// <param name="IsSound">False if any value is a stand-in for one that was refused.</param>
internal sealed record PopulationFile(
    Place Place,
    List<Unit> Units,
    IReadOnlyList<NamedType> Types,
    FieldSources Sources,
    bool IsSound)
{
    public IReadOnlyList<UnitAttribute> Attributes { get; init; } = [];

    public bool HasInfected => Units.Exists(unit => unit.IsInfected);

    /// <summary>Reads any kind of population. Bad values are reported and replaced, so that checks can go on.</summary>
    public static PopulationFile? Read(string path, NamedColumns named, Problems problems) =>
        SourceFile.Read(path, problems, file => Read(file, named, problems));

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
            : new Population([.. Units.Select(unit => unit with { Type = positions[unit.Type] })])
            {
                Attributes = Attributes,
            };
    }

    private static PopulationFile? Read(SourceFile file, NamedColumns named, Problems problems)
    {
        if (file.Kind is FileKind.Sqlite or FileKind.Xml && named.All.FirstOrDefault() is { } name)
        {
            const string Reason = "The population is not a CSV or xlsx table.";
            problems.NoteNoEffect($"parameters.{NamedColumns.Key}", Reason);
            problems.Warn(name.Place, $"{NamedColumns.Key} has no effect. {Reason}", "Remove it.");
        }

        return file.Kind switch
        {
            FileKind.Sqlite => AdsmDatabase.Read(file, problems, AdsmPopulation.Read),
            FileKind.Xml => XmlPopulation.Read(file, problems),
            FileKind.Text => TablePopulation.ReadText(file, named, problems),
            FileKind.Zip => WorkbookPopulation.Read(file, named, problems),
            FileKind.Access => RefuseAccess(file, problems),
            _ => RefuseBinary(file, problems),
        };
    }

    private static PopulationFile? RefuseAccess(SourceFile file, Problems problems)
    {
        problems.Error(
            file.Place,
            "This is an Access database, such as NAADSM keeps a scenario in, and cannot be read.",
            "Export its units as XML or CSV, and give that file.");
        return null;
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
