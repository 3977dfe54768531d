model: hotspot
seed: 1
iterations: 6
checkpoints: {policy: fixed, every: 2, encoding: delta}
parameters: {cells: 8, steps: 12, work-ms: 60, cost: sleep, state-kb: 1}
