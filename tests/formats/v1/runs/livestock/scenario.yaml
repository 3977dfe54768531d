model: livestock
seed: 1
checkpoints: {keep: 12}
parameters:
  population: population.csv
  days: 20
  trace-period: 7
  production-types:
    Cattle:
      disease:
        latent: {gamma: {shape: 3, scale: 1}}
        subclinical: 1
        clinical: {poisson: {mean: 8}}
        immune: 90
      detection: {signs: 0.4, reporting: 0.6}
      destroy-on-detection: true
      zone-focus-on-detection: true
      vaccine: {days-to-immunity: 3, immune: 60}
      tracing: {starts: [direct-forward], direct-success: 0.9, delay: 1}
  direct-contact:
    - rate: 0.7
      infection-probability: 0.8
      distance: {exponential: {mean: 3}}
  airborne: [{probability-at-1km: 0.05, max-distance: 3}]
  zones: {Protection: {radius: 1}}
  destruction: {delay: 3, capacity: 1}
  vaccination:
    capacity: 2
    rings: [{vaccinate: Cattle, radius: 2}]
    start-when: [{rule: detections, units: 1}]
