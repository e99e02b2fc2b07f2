# How much does the standard policy lose when long jobs are also the ones that pay most?
# At -1 the jobs are antithetical and it is optimal. At 1 the key sequence keeps one job, and earns about half.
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
  policies: [standard, exact, key-sequence]
  vary:
    population.types.orders.correlation: { from: -1, to: 1, step: 0.25 }
