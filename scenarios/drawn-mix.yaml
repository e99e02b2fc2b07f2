# Agents drawn at random from two types. The seed fixes the draw, and --replication 2 gives the next one.
name: A drawn mix
seed: 42
population:
  size: 200
  types:
    rush:
      share: 20%
      duration: { uniform: { min: 1, max: 15 } }
      weight: 9
    bulk:
      share: rest
      duration: { lognormal: { mean: 80, sd: 40 } }
      weight: { uniform: { min: 1, max: 3 } }
      correlation: -0.5   # longer bulk jobs tend to pay less
