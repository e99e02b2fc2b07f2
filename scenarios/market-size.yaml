# What is central scheduling worth as the market grows?
# Each size is run until every policy's mean payoff is known to within 3%.
name: Central scheduling against first-come
population:
  size: 10
  types:
    orders:
      duration: { uniform: { min: 1, max: 100 } }
      weight: { uniform: { min: 1, max: 10 } }
study:
  replications: { precision: 3%, min: 100, max: 5000 }
  policies: [standard, exact, first-come]
  vary:
    population.size: [2, 5, 10, 20, 50, 100, 200]
