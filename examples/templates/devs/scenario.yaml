model: {assembly: bin/MyModel.dll}
seed: 1
until: 1000
