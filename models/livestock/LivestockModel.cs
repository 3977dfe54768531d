using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Forecasts;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Input;
using Holdfast.Livestock.Input.Native;
using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Input.Populations.Columns;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Outputs.Methods;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock;

/// <summary>
/// A livestock scenario, and all that is worked out from it once for every iteration. A unit is an entity.
/// </summary>
internal sealed class LivestockModel : SteppedModel
{
    private static readonly Column[] StateColumns =
    [
        new("Day", ColumnType.Integer),
        new("Index", ColumnType.Integer),
        new("ID", ColumnType.Text),
        new("Status", ColumnType.Text),
    ];

    public LivestockModel(LivestockScenario scenario, Landscape landscape)
    {
        var (parameters, population) = scenario;
        Scenario = scenario;
        Parameters = parameters;
        Units = scenario.ListStartingUnits();
        NotSusceptibleAtStart =
            [.. Enumerable.Range(0, Units.Length).Where(unit => Units[unit].State != UnitState.Susceptible)];
        Landscape = landscape;
        var first = new PolicyChange(FromDay: 1, parameters);
        Policies = [.. scenario.Changes.Prepend(first).Select(change => new Policy(change, landscape))];
        Variables = new Variables(parameters);
        OpeningLedger = Census.OpeningLedger(Variables, Units);
        Row = new DailyRow(Variables.Layout);
        Inputs = [new("population", "population.csv", WritePopulation) { SpentParameters = [NamedColumns.Key] }];

        DeclareOutcome(OutcomeRow.ColumnsAfter(Row, Variables, scenario));
        Daily = DeclareCurves("daily", Row.Columns);
        States = DeclareTable("states", StateColumns, isOptional: true);
        Events = DeclareTable("events", Diary.EventColumns, isOptional: true);
        Exposures = DeclareTable("exposures", ExposureRows.Columns, isOptional: true);
        Histories = DeclareHistories(OutbreakMap.Of(Inputs[0].FileName, scenario));
        Infections = DeclareTree("infections", TransmissionTree.Columns, TransmissionTree.Layout);
        Stories = DeclareStories("Day");
        DeclareMessage<Exposure>();
        DeclareMessage<Contact>();
        DeclareMessage<DelayedAirborne>();
        DeclareMessage<Infection>();
        DeclareMessage<SignsReported>();
        DeclareTallies(Tallies.Count(parameters.Types.Count));
        DeclareFeatures(WorkFeatures.OfWorld, WorkFeatures.OfTiles);

        void WritePopulation(Stream file) => PopulationWriter.WriteCsv(file, population, parameters.Types);
    }

    public override int EntityCount => Units.Length;

    /// <summary>One more than the days, since a day is closed in the step after it.</summary>
    public override int StepLimit => Parameters.Days + 1;

    public override bool SharesWorld => true;

    public override IReadOnlyList<InputFile> Inputs { get; }

    public LivestockScenario Scenario { get; }

    /// <summary>As they are before any change.</summary>
    public LivestockParameters Parameters { get; }

    /// <summary>In order of their first days.</summary>
    public Policy[] Policies { get; }

    /// <summary>Null unless it is a forecast. It is set once, as the scenario is loaded.</summary>
    public PastSampler? Pasts { get; set; }

    public Unit[] Units { get; }

    /// <summary>Null if the units were not read from a file.</summary>
    public FieldSources? Sources { get; init; }

    public int[] NotSusceptibleAtStart { get; }

    public Landscape Landscape { get; }

    /// <summary>As they are before any change.</summary>
    public SpreadRules Spread => Policies[0].Spread;

    /// <summary>What a shard's plumes may hold, at 8 bytes each. No result depends on it.</summary>
    public int MostTargetsKept { get; set; } = 8_000_000;

    public Variables Variables { get; }

    public double[] OpeningLedger { get; }

    public DailyRow Row { get; }

    public Table Daily { get; }

    public Table States { get; }

    public Table Events { get; }

    public Table Exposures { get; }

    public Table Histories { get; }

    public Table Infections { get; }

    public Table Stories { get; }

    public DiseasePeriods? DiseaseOf(int unit) => Parameters.Types[Landscape.Types[unit]].Disease;

    public Policy PolicyOn(int day)
    {
        var place = Policies.Length - 1;
        while (place > 0 && Policies[place].FromDay > day)
        {
            place--;
        }

        return Policies[place];
    }

    public override (double X, double Y)? PositionOf(int entity) =>
        (Landscape.Places[entity].X, Landscape.Places[entity].Y);

    public override IEnumerable<InputFact> DescribeInput() =>
        PopulationSummary.Describe(Scenario, Sources).Concat(ScenarioSummary.Describe(Scenario, Pasts?.Diagnostics));

    public override IEnumerable<MethodsSection> DescribeMethods(MapSetting parameters) =>
        MethodsWriter.Describe(this, parameters);

    public override IReadOnlyList<(string Key, string Value)>? ShareThePast(SharedPast past) =>
        ChangesReader.ListKeysToShare(past, Scenario);

    public override bool MayChange(string parameter) => ControlMeasures.Include(parameter);

    public override World CreateWorld(Iteration iteration) => new LivestockWorld(this, iteration);
}
