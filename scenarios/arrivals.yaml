# Which policy and which mix pay best as the load grows?
# Orders arrive at random over 1,000 hours, so more of them are a heavier load.
name: Orders over time
policy: heaviest-first
population:
  size: 60
  types:
    rush:
      share: 25%
      arrival: { uniform: { min: 0, max: 1000 } }
      duration: { uniform: { min: 2, max: 20 } }
      weight: { lognormal: { mean: 150, sd: 50 } }
    bulk:
      share: rest
      arrival: { uniform: { min: 0, max: 1000 } }
      duration: { lognormal: { mean: 80, sd: 40 } }
      weight: { uniform: { min: 20, max: 60 } }
study:
  replications: 100
  policies: [heaviest-first, standard, first-come]
  vary:
    population.size: [20, 60, 240]
    population.types.rush.share: { from: 0, to: 1, step: 0.25 }
