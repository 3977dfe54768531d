model: queue
seed: 1
checkpoints: {keep: 50}
until: 100
