model: {assembly: bin/MyModel.dll}
seed: 1
iterations: 20
until: 100000
warm-up: 1000
parameters:
  tellers: 3
