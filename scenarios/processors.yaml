# What would a second machine earn? And a third?
# With several processors and this many agents, exact gives its best schedule and a bound, not a proof.
name: How many machines
population:
  size: 40
  types:
    rush:
      share: 25%
      duration: { uniform: { min: 1, max: 15 } }
      weight: 9
    bulk:
      share: rest
      duration: { lognormal: { mean: 80, sd: 40 } }
      weight: { uniform: { min: 1, max: 3 } }
study:
  replications: 200
  policies: [standard, exact, first-come]
  vary:
    processors: { from: 1, to: 8, step: 1 }
