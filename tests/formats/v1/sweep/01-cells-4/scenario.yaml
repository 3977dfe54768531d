model: hotspot
seed: 1
iterations: 5
parameters: {steps: 10, state-kb: 1, cost: sleep, work-ms: 40, cells: 4}
name: cells=4
