model: search-engine
seed: 1
checkpoints: {keep: 30}
parameters: {layout: [2, 2, 1, 2, 2], queries: 20}
partition: {parts: 2}
