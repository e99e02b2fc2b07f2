# How good must estimates be for exact to pay? And what does understating gain, and cost the others?
# Both types have the same jobs. The honest err at random, and the others state half of their duration.
name: Planning on estimates
policy: exact
population:
  size: 8
  types:
    understating:
      share: 0%
      duration: { uniform: { min: 1, max: 100 } }
      weight: { uniform: { min: 1, max: 100 } }
      estimate-factor: 0.5
    honest:
      share: rest
      duration: { uniform: { min: 1, max: 100 } }
      weight: { uniform: { min: 1, max: 100 } }
      estimate-factor: { lognormal: { mean: 1, sd: 0.3 } }
study:
  replications: 300
  policies: [exact, best-rate]
  vary:
    population.types.understating.share: [0, 0.25, 0.5]
    population.types.honest.estimate-factor.lognormal.sd: [0.05, 0.1, 0.2, 0.5, 1]
  choose: [policy]
  labels:
    population.types.honest.estimate-factor.lognormal.sd: error
