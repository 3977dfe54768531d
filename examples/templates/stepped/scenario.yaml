model: {assembly: bin/MyModel.dll}
seed: 1
parameters:
  people: 1000
  chance: 0.2
