model: phold
seed: 1
checkpoints: {keep: 20}
until: 5
parameters: {entities: 16, events-per-entity: 4}
