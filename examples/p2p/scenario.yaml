# Peers that ping each other and look for faster neighbours: about 12 million events.
model: p2p
seed: 1
until: 1000
parameters: {peers: 16000, degree: 5, neighbour-probability: 0.8}
