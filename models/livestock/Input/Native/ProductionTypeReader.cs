using Holdfast.Livestock.Parameters;
using Holdfast.Sdk.Readers;

namespace Holdfast.Livestock.Input.Native;

/// <summary>Reads one entry of production-types.</summary>
internal static class ProductionTypeReader
{
    public static ProductionType Read(string name, SettingReader setting) => setting.Map(map =>
    {
        var test = map["test"].OptionalMap(Test);
        var ring = map["destruction-ring-radius"];
        return new ProductionType(name)
        {
            Disease = map["disease"].OptionalMap(Disease),
            Detection = map["detection"].OptionalMap(Detection),
            Tracing = map["tracing"].Map(Tracing) with { WhenIdentified = Responses(map["when-traced"], test) },
            Test = test,
            FocusOnDetection = map["zone-focus-on-detection"].Flag(),
            DestroyOnDetection = map["destroy-on-detection"].Flag(),
            DestructionRingKm = ring.IsGiven ? ring.Km() : null,
            IsDestructionRingTarget = map["destroy-in-rings"].Flag(),
            Vaccine = map["vaccine"].OptionalMap(Vaccine),
            VaccinateDetected = map["vaccinate-detected"].Flag(true),
            MinimumDaysBetweenVaccinations = map["min-days-between-vaccinations"].Days(0),
            Costs = map["costs"].Map(Costs),
        };
    });

    private static DiseasePeriods Disease(MapReader map) => new(
        map["latent"].Distribution(),
        map["subclinical"].Distribution(),
        map["clinical"].Distribution(),
        map["immune"].Distribution(),
        map["prevalence"].OptionalChart(maxY: 1));

    private static DetectionCharts Detection(MapReader map) =>
        new(Chance(map["signs"], null), Chance(map["reporting"], 1));

    private static Chart Chance(SettingReader setting, double? fallback) =>
        setting.ShareChart(Limits.LargestMultiplier, fallback);

    private static TracingRules Tracing(MapReader map) => new()
    {
        Starts = [.. map["starts"].Choices(Keywords.Traces).Order().Select(kind => (TraceKind)kind)],
        DirectSuccess = map["direct-success"].Probability(0),
        IndirectSuccess = map["indirect-success"].Probability(0),
        Delay = map["delay"].Delay(),
    };

    private static TraceResponse[] Responses(SettingReader setting, TestAccuracy? test) => setting.Map(
        traces => Array.ConvertAll(Keywords.Traces, trace => traces[trace].Map(map => Response(map, test))));

    private static TraceResponse Response(MapReader map, TestAccuracy? test)
    {
        var exam = map["exam-multiplier"];
        var testing = map["test-if-no-signs"];
        var response = new TraceResponse
        {
            Destroy = map["destroy"].Flag(),
            Focus = map["zone-focus"].Flag(),
            ExamMultiplier = exam.IsGiven ? exam.Multiplier() : null,
            TestIfNoSigns = testing.Flag(),
        };
        if (response.TestIfNoSigns && (test is null || !exam.IsGiven))
        {
            testing.Error(
                $"{testing.Name} needs both an exam and a test.",
                "Give exam-multiplier beside it, and give the production type a test.");
        }

        return response;
    }

    private static TestAccuracy Test(MapReader map) =>
        new(map["sensitivity"].Probability(), map["specificity"].Probability(), map["delay"].Delay());

    private static Vaccine Vaccine(MapReader map) => new(map["days-to-immunity"].Days(0), map["immune"].Distribution())
    {
        Efficacy = map["efficacy"].Probability(1),
    };

    private static CostRates Costs(MapReader map) => new()
    {
        AppraisalPerUnit = map["appraisal-per-unit"].Cost(),
        CleaningPerUnit = map["cleaning-per-unit"].Cost(),
        EuthanasiaPerAnimal = map["euthanasia-per-animal"].Cost(),
        IndemnificationPerAnimal = map["indemnification-per-animal"].Cost(),
        DisposalPerAnimal = map["disposal-per-animal"].Cost(),
        VaccinationSetupPerUnit = map["vaccination-per-unit"].Cost(),
        VaccinationPerAnimal = map["vaccination-per-animal"].Cost(),
        VaccinationExtraPerAnimal = map["vaccination-extra-per-animal"].Cost(),
        VaccinationThresholdAnimals = map["vaccination-extra-after-animals"].LongInteger(0, 0),
    };
}
