# Two servers that are busy three quarters of the time. Twenty iterations give a confidence interval.
model: queue
seed: 1
iterations: 20
until: 100000
warm-up: 1000
parameters: {servers: 2, arrival-rate: 1.5}
