model: {assembly: bin/Holdfast.Tutorial.dll, type: Garage}
iterations: 20
until: 10000
warm-up: 500
