# Which mix of three kinds of customer pays best?
# Rush orders pay most but end early, bulk work pays least but lasts, and the third kind lies between them.
name: Rush, mid and bulk orders
seed: 7
population:
  size: 30
  types:
    rush:
      share: 0.2
      duration: { uniform: { min: 1, max: 15 } }
      weight: 9
    mid:
      share: 0.3
      duration: { uniform: { min: 15, max: 50 } }
      weight: { uniform: { min: 3, max: 6 } }
    bulk:
      share: rest
      duration: { lognormal: { mean: 80, sd: 40 } }
      weight: { uniform: { min: 1, max: 3 } }
study:
  policies: [exact]
  mix: { step: 0.1 }
  replications: { best-within: 0.5% }
