model: online-game
seed: 1
checkpoints: {keep: 10}
until: 3000
parameters: {players: [5, 10], interactions: 4}
