namespace Holdfast.Livestock.Tests.Input;

/// <summary>A valid scenario that has every kind of map in it.</summary>
internal static class EveryKey
{
    public const string Movements = "day,from,to\n2,a,b\n";

    public const string Scenario = """
        model: livestock
        name: Every key
        seed: 3
        iterations: 2
        first-iteration: 2
        outputs: {states: true, events: yes, exposures: false, columns: {daily: [Day, 'infcU?ni']}}
        partition: {strategy: block, tiles: 2, traffic: declared}
        verify: {save-and-load: true}
        checkpoints: {policy: fixed, every: 2, encoding: delta, max-lost: 30s}
        balancing: {policy: none}
        cpu: {policy: none, total: 50}
        speculation: {enabled: false, spares: 0}
        replication: {mode: crash, faults: 1}
        sync: {mode: conservative, memory-mb: 8, window: dynamic}
        faults: [{kind: slow, worker: 1, step: 2, factor: 3}, {kind: corrupt, worker: 1, step: 2, target: batch}]
        parameters:
          description: Text
          population: farms.csv
          population-columns: {size: size}
          days: 9
          stop: disease-end
          fixed-random: 0.5
          trace-period: 3
          start-date: 2027-03-01
          date-order: day-first
          cost-per-day: 5
          initial-infections: {count: 1, area: {latitude: 45, longitude: 7, radius: 50}, weight: size, state: latent}
          movements: {file: moves.csv, infection-probability: 0.5, movement: 1}
          changes: [{from-day: 3, set: {destruction.delay: 2}}]
          shared-past: {seed: 1, iteration: 2, until: 3}
          local-spread:
            - {from: Cattle, to: Cattle, kernel: {power-law: {k0: 1, r0: 1, alpha: 2}}, source-size-exponent: 0.5}
            - {from: Cattle, to: Swine, kernel: {exponential: {k0: 1, r0: 1}}}
            - {from: Swine, kernel: {table: [[0, 1], [2, 0]]}}
          production-types:
            Cattle:
              disease:
                latent: {piecewise: [[0, 0], [1, 1], [2, 0]]}
                subclinical: {histogram: {edges: [0, 1], weights: [1]}}
                clinical: {gamma: {shape: 2, scale: 2}}
                immune: 9
                prevalence: 1
              detection: {signs: [[0, 0.5]], reporting: 1}
              tracing: {starts: [direct-back], direct-success: 1, indirect-success: 1, delay: 1}
              when-traced: {direct-back: {destroy: true, zone-focus: true, exam-multiplier: 2, test-if-no-signs: true}}
              test: {sensitivity: 1, specificity: 1, delay: 1}
              destruction-ring-radius: 3
              vaccine: {immune: 9, days-to-immunity: 2, efficacy: 0.9}
              min-days-between-vaccinations: 3
              costs: {appraisal-per-unit: 1, vaccination-extra-after-animals: 5}
            Swine: {}
          direct-contact: [{from: Cattle, to: [Swine], rate: 1, distance: 2, infection-probability: 1, movement: 1}]
          indirect-contact: [{rate: 1, distance: 2, infection-probability: 1}]
          airborne: [{probability-at-1km: 0.1, max-distance: 3, sector-start: 10, sector-end: 20}]
          airborne-decay: linear
          zones: {Near: {radius: 3, effects: {Cattle: {direct-movement: 1, detection-multiplier: 2}}}}
          destruction: {delay: 1, capacity: 2, priority: [reason], reason-order: ring, type-order: [Swine]}
          vaccination:
            capacity: 2
            retrospective-days: 2
            doses: 100
            destroy-after: 9
            rings: [{around: Swine, vaccinate: Cattle, radius: 3, inner-radius: 1}]
            start-when:
              - {rule: detections, units: 1, id: 4}
              - {rule: detection-rate, units: 1, days: 2}
              - {rule: dissemination-rate, ratio: 2, days: 2}
              - {rule: days-since-first-detection, days: 2}
              - {rule: destruction-wait, days: 2}
              - {rule: spread-between-groups, count: 2, groups: [[Cattle], Swine]}
            stop-when: [{max-units: 1, days: 2}]
            priority: [oldest]
        """;
}
