# Markets small enough to read, for testing a policy of your own. See docs/own-policy.md.
name: Small markets
seed: 1
population:
  size: 4
  types:
    order:
      share: 1
      duration: { integers: { min: 1, max: 40 } }
      weight: { integers: { min: 1, max: 9 } }
study:
  replications: 500
  policies: [exact, standard, mine]
  vary:
    population.size: [3, 6]
