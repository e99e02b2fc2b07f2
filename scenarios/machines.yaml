# How many machines should the subcontractor own, and is one fast machine better than several slow ones?
# A machine costs 1,500, and one that is twice as fast costs 2,400.
name: How many machines to own
policy: exact
processors: 2
setup: 0.5
costs: { processor: 1500, piece: 100, time: 10 }
population:
  size: 14
  types:
    rush:
      share: 25%
      duration: { uniform: { min: 2, max: 20 } }
      weight: { lognormal: { mean: 150, sd: 50 } }
    bulk:
      share: rest
      duration: { lognormal: { mean: 80, sd: 40 } }
      weight: { uniform: { min: 20, max: 60 } }
study:
  replications: 100
  vary:
    processors: { from: 1, to: 6, step: 1 }
  together:
    speed: [1, 2]
    costs.processor: [1500, 2400]
