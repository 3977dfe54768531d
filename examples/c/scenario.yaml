# A model in C. Build it first, in this folder: cc -O2 -o model model.c
model: {command: [./model]}
seed: 1
parameters:
  cells: 100
  steps: 500
