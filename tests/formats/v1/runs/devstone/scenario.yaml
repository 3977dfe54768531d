model: devstone
seed: 1
checkpoints: {keep: 4}
parameters: {type: HO, width: 6, depth: 4}
partition: {parts: 2}
