# A model in Python. docs/modelling/other-languages.md describes the protocol.
model: {command: [python3, model.py]}
seed: 1
parameters:
  towns: 60
  days: 120
  contact-rate: 0.3
