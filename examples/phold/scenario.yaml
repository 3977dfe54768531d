# The usual benchmark of parallel simulators: about 20 million events.
model: phold
seed: 1
until: 1343
parameters: {entities: 1024, events-per-entity: 16, lookahead: 0.1, remote: 0.25}
