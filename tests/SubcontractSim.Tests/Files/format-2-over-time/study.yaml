population:
  size: 12
  interarrival: { exponential: { mean: 8 } }
  types: { a: { duration: { uniform: { min: 5, max: 60 } }, weight: { uniform: { min: 1, max: 9 } } } }
study:
  replications: 4
  policies: [heaviest-first]
  vary: { setup: [0, 3] }
