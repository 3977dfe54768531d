using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Outputs;

/// <summary>
/// Every output variable, by ADSM's name, in the order of the columns. An iteration keeps their values in its
/// ledger: one array of doubles, in which NaN is an empty cell and counts are exact up to 2^53. A new cell would
/// change the digest and the checkpoints, so a new outcome goes in <see cref="OutcomeRow"/>.
/// </summary>
internal sealed class Variables
{
    public static readonly string[] Routes = ["Dir", "Ind", "Air"];
    public static readonly string[] Means = ["Clin", "Test"];
    public static readonly string[] Traced = ["DirFwd", "IndFwd", "DirBack", "IndBack"];
    public static readonly string[] Reasons = ["Det", "Ring", .. Traced];

    private static readonly string[] States = ["Susc", "Lat", "Subc", "Clin", "NImm", "VImm", "Dest"];
    private static readonly string[] Results = ["TruePos", "TrueNeg", "FalsePos", "FalseNeg"];

    public Variables(LivestockParameters parameters)
    {
        var layout = Layout = new Layout(parameters.Types);
        Day = layout.Count("Day");
        UnitsInState = Array.ConvertAll(States, state => layout.CountByType($"tsdU{state}"));
        AnimalsInState = Array.ConvertAll(States, state => layout.CountByType($"tsdA{state}"));
        AveragePrevalence = layout.Measure("averagePrevalence");
        DiseaseDuration = layout.Blank("diseaseDuration");
        OutbreakDuration = layout.Blank("outbreakDuration");

        Infections = new(layout, "inf", [.. Routes, CountFamily.Initial]);
        Exposures = new(layout, "exp", Routes);
        AdequateExposures = new(layout, "adq", Routes, shows: (block, _, type) => block[1] == 'U' && type == "");

        Detections = new(layout, "det", Means);
        DetectionOccurred = layout.Count("detOccurred");
        FirstDetection = new(layout, "firstDetection", Means);
        LastDetection = new(layout, "lastDetection", Means, keepsFirst: false);
        UnitsInfectedAtFirstDetection = layout.Blank("firstDetUInf");
        AnimalsInfectedAtFirstDetection = layout.Blank("firstDetAInf");

        Traces = new(layout, "tr", Routes[..2]);
        TraceAttempts = new(layout, "tr", Routes[..2], afterCause: "p");

        // ADSM has columns for two reasons that never lead to an exam, and scripts written for it may name them.
        Exams = new(layout, "exm", [.. Traced, "Ring", "Det"]);
        Tests = new(layout, "tst", Traced, shows: (block, _, _) => block != "nA");
        TestResults = new(layout, "tst", Results, shows: (block, result, _) => block[1] == 'U' && result != "");

        Destructions = new(layout, "des", [.. Reasons, CountFamily.Initial]);
        DestructionOccurred = layout.Count("destrOccurred");
        FirstDestruction = new(layout, "firstDestruction", Reasons);
        DestructionQueue = new(layout, "desw");

        Vaccinations = new(layout, "vac", ["Ring", CountFamily.Initial]);
        VaccinationTriggered = layout.Blank("vaccTriggered");
        VaccinationOccurred = layout.Count("vaccOccurred");
        FirstVaccination = new(layout, "firstVaccination", ["Ring"]);
        VaccinationQueue = new(layout, "vacw");

        Zones = [.. parameters.Zones.Select(zone => new ZoneCells(layout, zone.Name)), new ZoneCells(layout, null)];
        Costs = new CostCells(layout);
    }

    public Layout Layout { get; }

    public int Day { get; }

    /// <summary>By <see cref="UnitState"/>.</summary>
    public TypeCells[] UnitsInState { get; }

    public TypeCells[] AnimalsInState { get; }

    public int AveragePrevalence { get; }

    public int DiseaseDuration { get; }

    public int OutbreakDuration { get; }

    public CountFamily Infections { get; }

    public CountFamily Exposures { get; }

    public CountFamily AdequateExposures { get; }

    public CountFamily Detections { get; }

    public int DetectionOccurred { get; }

    public DayFamily FirstDetection { get; }

    public DayFamily LastDetection { get; }

    public int UnitsInfectedAtFirstDetection { get; }

    public int AnimalsInfectedAtFirstDetection { get; }

    public CountFamily Traces { get; }

    public CountFamily TraceAttempts { get; }

    public CountFamily Exams { get; }

    public CountFamily Tests { get; }

    public CountFamily TestResults { get; }

    public CountFamily Destructions { get; }

    public int DestructionOccurred { get; }

    public DayFamily FirstDestruction { get; }

    public QueueFamily DestructionQueue { get; }

    public CountFamily Vaccinations { get; }

    public int VaccinationTriggered { get; }

    public int VaccinationOccurred { get; }

    public DayFamily FirstVaccination { get; }

    public QueueFamily VaccinationQueue { get; }

    /// <summary>By level, with the background last.</summary>
    public ZoneCells[] Zones { get; }

    public CostCells Costs { get; }
}
