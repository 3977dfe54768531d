# About ten seconds on four workers: long enough to kill one and watch the run recover.
model: hotspot
seed: 1
parameters:
  cells: 1024
  steps: 200
  work-ms: 200
  state-kb: 8192
  cost: sleep
  skew: 0
