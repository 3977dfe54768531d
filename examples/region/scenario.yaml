# An invented disease in an invented region of 1,500 farms, with six counties and a register of movements.
# The figures are not estimates for any real disease. docs/livestock/study.md works through this example.
model: livestock
seed: 1
iterations: 200

parameters:
  population: farms.csv
  population-columns: {crs: "EPSG:32625"}
  start-date: 2027-03-01
  days: 180
  trace-period: 14
  cost-per-day: 50000

  # Each iteration starts on another pig farm. Large ones are more likely.
  initial-infections: {where: {type: Pigs}, weight: size}

  production-types:
    Cattle: &cattle
      disease:
        latent: {gamma: {shape: 4, scale: 1}}
        subclinical: {triangular: {min: 1, mode: 2, max: 4}}
        clinical: {gamma: {shape: 6, scale: 2}}
        immune: 300
      detection: {signs: [[0, 0.1], [6, 0.8]], reporting: [[0, 0.2], [7, 0.9]]}
      tracing: {starts: [direct-forward], direct-success: 0.95, delay: 2}
      when-traced: {direct-forward: {destroy: true}}
      zone-focus-on-detection: true
      destroy-on-detection: true
      vaccine: {days-to-immunity: 5, immune: 180, efficacy: 0.9}
      vaccinate-detected: false
      min-days-between-vaccinations: 180
      costs: {cleaning-per-unit: 9000, indemnification-per-animal: 1300, vaccination-per-animal: 6}
    Sheep:
      <<: *cattle
      detection: {signs: [[0, 0.05], [10, 0.3]], reporting: [[0, 0.2], [7, 0.9]]}
      costs: {cleaning-per-unit: 4000, indemnification-per-animal: 140, vaccination-per-animal: 3}
    Pigs:
      <<: *cattle
      costs: {cleaning-per-unit: 15000, indemnification-per-animal: 160, vaccination-per-animal: 3}

  local-spread:
    - kernel: {power-law: {k0: 0.006, r0: 1.5, alpha: 2.5}}
      source-size-exponent: 0.2

  # After the first detection, a standstill stops nine movements in ten.
  movements: {file: moves.csv, infection-probability: 0.8, movement: [[0, 1], [2, 0.1]]}

  zones:
    Protection:
      radius: 3
      effects:
        Cattle: &protection {direct-movement: 0}
        Sheep: *protection
        Pigs: *protection

  destruction: {delay: 1, capacity: 4}

  # No farm is vaccinated until a strategy raises the capacity.
  vaccination:
    capacity: 0
    rings: [{radius: 5}]
    start-when: [{rule: detections, units: 1}]
    priority: [oldest]
