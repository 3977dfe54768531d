model: hotspot
seed: 1
checkpoints: {keep: 5}
parameters: {cells: 8, steps: 10, work-ms: 0, state-kb: 1}
