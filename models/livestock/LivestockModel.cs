using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Input;
using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Input.Populations.Columns;
using Holdfast.Livestock.Outputs;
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

    public LivestockModel(LivestockParameters parameters, Population population, Landscape landscape)
    {
        Parameters = parameters;
        Units = population.Units;
        NotSusceptibleAtStart =
            [.. Enumerable.Range(0, Units.Length).Where(unit => Units[unit].State != UnitState.Susceptible)];
        Landscape = landscape;
        Spread = new SpreadRules(parameters, Landscape.Sizes);
        Variables = new Variables(parameters);
        OpeningLedger = Census.OpeningLedger(Variables, Units);
        Row = new DailyRow(Variables.Layout);
        Inputs = [new("population", "population.csv", WritePopulation) { SpentParameters = [NamedColumns.Key] }];

        DeclareOutcome(OutcomeRow.ColumnsAfter(Row, Variables));
        Daily = DeclareCurves("daily", Row.Columns);
        States = DeclareTable("states", StateColumns, isOptional: true);
        Events = DeclareTable("events", Diary.EventColumns, isOptional: true);
        Exposures = DeclareTable("exposures", ExposureRows.Columns, isOptional: true);
        Histories = DeclareHistories(OutbreakMap.Of(Inputs[0].FileName, parameters));
        DeclareMessage<Exposure>();
        DeclareMessage<Contact>();
        DeclareMessage<DelayedAirborne>();
        DeclareMessage<Course>();
        DeclareMessage<SignsReported>();
        DeclareTallies(Tallies.Count(parameters.Types.Count));
        DeclareFeatures(WorkFeatures.OfWorld, WorkFeatures.OfTiles);

        void WritePopulation(Stream file) => PopulationWriter.WriteCsv(file, population, parameters.Types);
    }

    public override int EntityCount => Units.Length;

    /// <summary>One more than the days, since a day is closed in the step after it.</summary>
    public override int StepLimit => Parameters.Days + 1;

    public override IReadOnlyList<InputFile> Inputs { get; }

    public LivestockParameters Parameters { get; }

    public Unit[] Units { get; }

    /// <summary>Null if the units were not read from a file.</summary>
    public FieldSources? Sources { get; init; }

    public int[] NotSusceptibleAtStart { get; }

    public Landscape Landscape { get; }

    public SpreadRules Spread { get; }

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

    public override (double X, double Y)? PositionOf(int entity) =>
        (Landscape.Places[entity].X, Landscape.Places[entity].Y);

    public override IEnumerable<InputFact> DescribeInput() =>
        PopulationSummary.Describe(Units, Parameters.Types, Sources);

    public override bool MayChange(string parameter) => ControlMeasures.Include(parameter);

    public override World CreateWorld(Iteration iteration) => new LivestockWorld(this, iteration);
}
