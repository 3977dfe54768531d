model: {assembly: bin/Holdfast.Tutorial.dll, type: Workshop}
until: 10000
parameters: {machines: 100}
