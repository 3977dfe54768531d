using Holdfast.PopulationMaker;

namespace Holdfast.Benchmarks;

/// <summary>The example's island, much larger, under a disease that outruns its controls for a year.</summary>
internal sealed class LargeOutbreak
{
    private readonly string population;

    public LargeOutbreak(string folder, int farms)
    {
        population = Path.Combine(folder, $"population-{farms}.csv");
        using var file = new StreamWriter(population);
        new Island(farms).WriteCsv(file);
    }

    public string Scenario(int seed) => $$$$"""
        model: livestock
        seed: {{{{seed}}}}
        parameters:
          population: '{{{{population.Replace("'", "''", StringComparison.Ordinal)}}}}'
          days: 365
          trace-period: 14
          production-types:
            Cattle: &stock
              disease:
                latent: {gamma: {shape: 4, scale: 1}}
                subclinical: {triangular: {min: 1, mode: 2, max: 4}}
                clinical: {gamma: {shape: 6, scale: 4}}
                immune: 300
              detection: {signs: [[0, 0.05], [10, 0.5]], reporting: [[0, 0.2], [7, 0.9]]}
              tracing:
                starts: [direct-forward, indirect-forward]
                direct-success: 0.9
                indirect-success: 0.6
                delay: {poisson: {mean: 2}}
              when-traced:
                direct-forward: {destroy: true}
                indirect-forward: {exam-multiplier: 2}
              zone-focus-on-detection: true
              destroy-on-detection: true
              vaccine: {days-to-immunity: 6, immune: 180}
              min-days-between-vaccinations: 120
            Sheep: *stock
            Pigs: *stock
          direct-contact:
            - {rate: 0.05, infection-probability: 0.6, distance: {weibull: {shape: 1.3, scale: 20}}}
          indirect-contact:
            - {rate: 0.3, infection-probability: 0.1, distance: {exponential: {mean: 8}}}
          airborne:
            - {probability-at-1km: 0.01, max-distance: 5}
          zones:
            Protection: {radius: 3}
          destruction: {delay: 1, capacity: [[0, 1], [14, 10]]}
          vaccination:
            capacity: [[0, 0], [20, 12]]
            rings: [{vaccinate: Cattle, radius: 5}]
            start-when: [{rule: detections, units: 20}]
        """;
}
