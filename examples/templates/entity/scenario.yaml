model: {assembly: bin/MyModel.dll}
seed: 1
until: 1000
parameters:
  stations: 100
  mean-service: 1
