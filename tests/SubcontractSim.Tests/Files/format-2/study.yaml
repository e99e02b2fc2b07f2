agents: orders.csv
population:
  size: 4
  types:
    rush: { share: 25%, duration: { uniform: { min: 1, max: 4 } }, weight: 5 }
    bulk: { share: rest, duration: { uniform: { min: 3, max: 9 } } }
study:
  replications: 2
  policies: [standard, Exact]
  vary:
    population.types.rush.share: [0, 25%, 0.50]
  together:
    processors: [1, 2]
    population.types.rush.weight: [5, 6]
