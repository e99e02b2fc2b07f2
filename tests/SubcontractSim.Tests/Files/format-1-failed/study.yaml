# A Pareto draw above 1e15 fails its run, which the shape 0.05 often gives.
population:
  size: 3
  types:
    orders: { duration: 4, weight: { integers: { min: 1, max: 5 } } }
study:
  replications: { precision: 20%, min: 4, max: 8 }
  policies: [first-come, standard]
  vary:
    population.types.orders.duration: [4, { pareto: { min: 1, shape: 0.05 } }]
