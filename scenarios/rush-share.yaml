# Which mix of rush orders and bulk work pays best?
# Rush orders pay well but end early. Bulk work pays little but keeps the processor busy after them.
name: Rush orders against bulk work
seed: 42
population:
  size: 30
  types:
    rush:
      share: 0.2
      duration: { uniform: { min: 1, max: 15 } }
      weight: 9
    bulk:
      share: rest
      duration: { lognormal: { mean: 80, sd: 40 } }
      weight: { uniform: { min: 1, max: 3 } }
study:
  replications: 500
  policies: [standard, exact, first-come]
  vary:
    population.types.rush.share: { from: 0, to: 1, step: 0.1 }
