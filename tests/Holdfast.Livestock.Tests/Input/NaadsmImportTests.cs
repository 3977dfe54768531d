using Holdfast.Livestock.Input;

using static Holdfast.Livestock.Tests.Input.NaadsmFile;

namespace Holdfast.Livestock.Tests.Input;

public sealed class NaadsmImportTests : InputTest
{
    private string Farms => Write("farms.csv", TwoFarms);

    [Fact]
    public void The_whole_scenario_names_its_model_iterations_outputs_and_population()
    {
        var scenario = new LivestockInput(Problems).Import(ScenarioFile("<state-table-writer/>"), Farms)!;

        Assert.Equal(["model", "iterations", "outputs", "parameters"], scenario.Entries.Keys);
        Assert.Equal("3", ((ValueSetting)scenario["iterations"]!).Text);
        Assert.Equal(Farms, ((ValueSetting)((MapSetting)scenario["parameters"]!)["population"]!).Text);
    }

    [Fact]
    public void The_writer_of_events_turns_their_table_on()
    {
        var scenario = new LivestockInput(Problems).Import(ScenarioFile("<apparent-events-table-writer/>"), Farms)!;

        Assert.Equal(["events"], ((MapSetting)scenario["outputs"]!).Entries.Keys);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_population_is_read_only_once()
    {
        var (input, farms) = (new LivestockInput(Problems), Farms);
        var scenario = input.Import(ScenarioFile(""), farms)!;
        Write("farms.csv", "spoilt");

        Assert.NotNull(input.Read(new SettingReader(scenario["parameters"], "parameters", default, Problems)));
    }

    [Fact]
    public void A_later_block_overwrites_an_earlier_one_and_a_zone_block_sets_only_movement()
    {
        var rest = Point("distance", 4) + Constant("movement-control", "1");
        AssertMeans(
            $"""
            <contact-spread-model contact-type="direct">{Quantity("movement-rate", "1")}{rest}</contact-spread-model>
            <contact-spread-model contact-type="direct" from-production-type="Swine">
              {Quantity("fixed-movement-rate", "2")}{rest}
              <prob-infect>0.5</prob-infect><latent-units-can-infect>No</latent-units-can-infect>
            </contact-spread-model>
            <contact-spread-model contact-type="indirect" from-production-type="Swine" zone="Near">
              <movement-control><relational-function>
                <value><x>7</x><y>0</y></value><value><x>0</x><y>1</y></value>
              </relational-function></movement-control>
            </contact-spread-model>
            <zone-model><name>Near</name>{Quantity("radius", "3")}</zone-model>
            <zone-model><name>Background</name>{Quantity("radius", "0")}</zone-model>
            """,
            TwoTypes + """
            direct-contact:
              - {from: Cattle, rate: 1, distance: 4, infection-probability: 0}
              - {from: Swine, rate: 2, rate-is-fixed: true, distance: 4, infection-probability: 0.5,
                 latent-can-infect: false}
            zones: {Near: {radius: 3, effects: {Swine: {indirect-movement: [[0, 1], [7, 0]]}}}}
            """);
    }

    [Fact]
    public void One_exponential_block_makes_all_airborne_spread_exponential()
    {
        var sector = Quantity("wind-direction-start", "10.9") + Quantity("wind-direction-end", "90");
        AssertMeans(
            $"""
            <airborne-spread-exponential-model from-production-type="Swine">
              <prob-spread-1km>0.2</prob-spread-1km>{sector}
            </airborne-spread-exponential-model>
            <airborne-spread-model><prob-spread-1km>0.1</prob-spread-1km>{sector}</airborne-spread-model>
            """,
            TwoTypes + """
            airborne-decay: exponential
            airborne:
              - {from: Cattle, probability-at-1km: 0.1, sector-start: 10, sector-end: 90}
              - {from: Swine, probability-at-1km: 0.2, sector-start: 10, sector-end: 90}
            """);
    }

    [Fact]
    public void The_old_trace_back_block_traces_forward_for_all_types() => AssertMeans(
        $"""
        <trace-back-destruction-model production-type="Swine" contact-type="direct">
          <priority>1</priority><trace-success>0.5</trace-success>{Quantity("trace-period", "7")}
        </trace-back-destruction-model>
        <trace-model production-type="Cattle" contact-type="direct" direction="in">
          {Quantity("trace-period", "30")}
        </trace-model>
        <basic-destruction-model production-type="Cattle"><priority>2</priority></basic-destruction-model>
        {Resources("")}
        """,
        """
        days: 9
        trace-period: 7
        production-types:
          Cattle: {tracing: {starts: [direct-forward, direct-back], direct-success: 0.5}, destroy-on-detection: true}
          Swine:
            tracing: {starts: direct-forward, direct-success: 0.5}
            when-traced: {direct-forward: {destroy: true}}
        destruction: {delay: 2, capacity: 5, reason-order: [direct-forward, detection], type-order: [Swine, Cattle]}
        """);

    [Fact]
    public void Vaccination_rings_share_their_targets_and_start_after_a_number_of_detections()
    {
        static string Ring(string type, string radius, int priority) => $"""
            <ring-vaccination-model from-production-type="{type}" to-production-type="{type}">
              <priority>{priority}</priority>{Quantity("radius", radius)}
              {Quantity("min-time-between-vaccinations", "0")}
            </ring-vaccination-model>
            """;

        const string Settings = """
            <vaccination-program-delay>4</vaccination-program-delay>
            <vaccination-priority-order>time waiting,reason,production type</vaccination-priority-order>
            """;
        AssertMeans(
            Ring("Cattle", "5", 2) + Ring("Cattle", "2", 3) + Ring("Swine", "3", 1)
                + Vaccine("<point>50</point>") + Resources(Settings),
            """
            days: 9
            production-types: {Cattle: {vaccine: {immune: 50}}, Swine: {vaccine: {immune: 50}}}
            destruction: {delay: 2, capacity: 5}
            vaccination:
              capacity: 6
              rings: [{around: Cattle, radius: 5}, {around: Swine, radius: 3}]
              start-when: [{rule: detections, units: 4}]
              priority: [oldest, production-type, largest, outside-in]
              type-order: [Swine, Cattle]
            """);
    }

    [Fact]
    public void Vaccination_costs_nothing_without_a_threshold() => AssertMeans(
        $"""
        <economic-model>{Quantity("vaccination", "3")}</economic-model>
        <economic-model production-type="Swine">
          <baseline-vaccination-capacity>100</baseline-vaccination-capacity>
        </economic-model>
        """,
        """
        days: 9
        production-types:
          Cattle: {}
          Swine: {costs: {vaccination-per-animal: 3, vaccination-extra-after-animals: 100}}
        """);

    [Theory]
    [InlineData("<weather-model/>", "line 4: <weather-model> is not supported")]
    [InlineData("<weekly-gis-writer/>", "line 4: The shapefiles that <weekly-gis-writer> asks for are not written.")]
    [InlineData("<exposures-table-writer/>", "--set outputs.exposures=true")]
    [InlineData("<economic-model><apraisal/></economic-model>", "Did you mean 'appraisal'?")]
    [InlineData("<economic-model prodution-type='Swine'/>", "Did you mean 'production-type'?")]
    public void What_is_not_supported_is_named_in_a_warning(string blocks, string expected)
    {
        Succeeded(Import(ScenarioFile(blocks), Farms));
        AssertWarning(expected);
    }

    [Theory]
    [InlineData("<test-model><sensitivity>1</sensitivity></test-model>", "<test-model> has no <specificity>.")]
    [InlineData("<test-model><sensitivity>96</sensitivity><specificity>1</specificity></test-model>", "be '96'")]
    [InlineData("<trace-zone-focus-model contact-type='close'/>", "no valid contact-type")]
    [InlineData("<detection-model zone='Far'/>", "There is no zone 'Far'.")]
    public void A_mistake_points_to_its_line(string blocks, string expected)
    {
        Assert.Null(Import(ScenarioFile(blocks), Farms));
        Assert.NotEmpty(Errors);
        Assert.All(Errors, error => Assert.StartsWith("s.xml, line 4: ", error, StringComparison.Ordinal));
        Assert.All(Errors, error => Assert.Contains(expected, error, StringComparison.Ordinal));
    }

    [Fact]
    public void A_failed_import_also_reports_bad_values_and_a_bad_population()
    {
        var path = ScenarioFile("<test-model production-type='Swine'><sensitivity>96</sensitivity></test-model>");

        Import(path, Write("p.csv", Header + "a,Goats,1,99,0,L"));

        Assert.Equal(4, Errors.Count());
    }

    [Fact]
    public void A_scenario_needs_a_population()
    {
        Assert.Null(Import(ScenarioFile("")));
        AssertOnlyError("--population");
    }

    [Fact]
    public void A_population_given_as_the_scenario_is_recognised()
    {
        Assert.Null(Import(Write("s.xml", "<herds/>")));
        AssertOnlyError("This is a population, not a scenario.");
    }

    private string ScenarioFile(string blocks) => Write("s.xml", Scenario(blocks));

    private void AssertMeans(string blocks, string yaml) => AssertImportsAs(yaml, ScenarioFile(blocks), Farms);
}
