model: {assembly: bin/Holdfast.Tutorial.dll, type: CallCentre}
until: 2000
warm-up: 60
parameters: {towns: 6, offices: 4, agents: 5}
