# The DEVStone benchmark: 39,602 atomic models in 200 nested levels, and 3,960,101 transitions of each kind.
model: devstone
parameters: {type: HI, width: 200, depth: 200}
