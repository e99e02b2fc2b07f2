# How much do the quick rules lose when long jobs are also the ones that pay most?
# At -1 the jobs are antithetical and both are optimal. At 1 the key sequence keeps one job, and earns about half.
name: Duration against weight
population:
  size: 100
  types:
    orders:
      duration: { uniform: { min: 1, max: 100 } }
      weight: { uniform: { min: 1, max: 100 } }
      correlation: 0
study:
  replications: 200
  policies: [key-sequence, shortest-first, exact]
  vary:
    population.types.orders.correlation: { from: -1, to: 1, step: 0.25 }
