# Two data centres, twelve hours apart, for one day on one core's worth of CPU. See docs/operating/load-balancing.md.
model: online-game
until: 86400
sync: {mode: optimistic}
balancing: {policy: none}
cpu: {policy: arma, total: 100}
parameters:
  players: [750, 750]
  pattern: diurnal
