model: p2p
seed: 1
checkpoints: {keep: 20}
until: 60
parameters: {peers: 20}
