namespace Holdfast.Livestock.Tests.Input;

/// <summary>A scenario that writes every key that ADSM has, and an outbreak in which each of them matters.</summary>
internal static class BusyScenario
{
    public const string Yaml = """
        model: livestock
        parameters:
          population: farms.csv
          days: 45
          stop: outbreak-end
          trace-period: 3
          production-types:
            Cattle:
              disease: {latent: 2, subclinical: 2, clinical: 5, immune: 6}
              detection: {signs: 0.3, reporting: 0.8}
              tracing:
                starts: [direct-forward, indirect-forward, direct-back, indirect-back]
                direct-success: 0.8
                indirect-success: 0.8
                delay: 1
              when-traced:
                direct-forward: {destroy: true, zone-focus: true, exam-multiplier: 2, test-if-no-signs: true}
              test: {sensitivity: 0.8, specificity: 0.8, delay: 1}
              zone-focus-on-detection: true
              destroy-on-detection: true
              destruction-ring-radius: 1.5
              destroy-in-rings: true
              vaccine: {immune: 6, days-to-immunity: 2}
              vaccinate-detected: true
              min-days-between-vaccinations: 8
              costs:
                appraisal-per-unit: 2
                cleaning-per-unit: 2
                euthanasia-per-animal: 2
                indemnification-per-animal: 2
                disposal-per-animal: 2
                vaccination-per-unit: 2
                vaccination-per-animal: 2
                vaccination-extra-per-animal: 2
                vaccination-extra-after-animals: 20
            Swine:
              disease: {latent: 1, subclinical: 1, clinical: 6, immune: 9, prevalence: 0.8}
              detection: {signs: 0.2}
              destroy-on-detection: true
              vaccine: {immune: 9}
          direct-contact:
            - from: Cattle
              to: [Cattle, Swine]
              rate: 0.8
              rate-is-fixed: false
              distance: 4
              delay: 1
              infection-probability: 0.6
              movement: 0.9
              latent-can-infect: true
              subclinical-can-infect: true
            - {from: Swine, rate: 0.3, distance: 4, infection-probability: 0.6}
          indirect-contact: [{rate: 0.6, distance: 3, infection-probability: 0.3}]
          airborne: [{probability-at-1km: 0.1, max-distance: 3, sector-start: 40, sector-end: 170, delay: 1}]
          airborne-decay: linear
          zones:
            Near:
              radius: 1.2
              effects:
                Cattle:
                  direct-movement: 0.8
                  indirect-movement: 0.8
                  detection-multiplier: 1.5
                  surveillance-per-animal-day: 2
          destruction:
            delay: 2
            capacity: 2
            priority: [production-type]
            reason-order: [ring]
            type-order: [Swine]
          vaccination:
            capacity: 12
            restart-capacity: 8
            retrospective-days: 2
            rings: [{around: Cattle, vaccinate: [Cattle, Swine], radius: 3, inner-radius: 0.5}]
            start-when:
              - {rule: detections, units: 4, types: Cattle, id: 7}
              - {rule: detection-rate, units: 2, days: 2, restart-only: true}
            stop-when: [{max-units: 4, days: 2, types: Cattle}]
            priority: [oldest, production-type]
            type-order: [Swine]
            always-take-turns: false
        """;

    /// <summary>A square of farms about 1 km apart, of which every third has swine.</summary>
    public static string Farms => string.Join('\n', Enumerable.Range(0, 256)
        .Select(farm => new Harness.Site(
            farm % 3 == 0 ? "Swine" : "Cattle",
            (farm % 16) + (farm % 7 * 0.1),
            (farm / 16) + (farm % 5 * 0.1),
            farm % 50 == 1 ? 'L' : 'S',
            10 + (farm % 9),
            0,
            0).Row)
        .Prepend(Harness.Site.Header));
}
