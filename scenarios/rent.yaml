# How many machines should the subcontractor rent as the load grows?
# Times are in hours. A machine costs 25 an hour, busy or not, and the second quarter of each day is the busiest.
name: How many machines to rent
policy: heaviest-first
processors: 2
horizon: 2400
warm-up: 240
costs: { rent: 25 }
population:
  rate: 0.2
  cycle: { length: 24, levels: [1, 4, 2, 1] }
  types:
    rush:
      share: 25%
      duration: { uniform: { min: 2, max: 20 } }
      weight: { lognormal: { mean: 150, sd: 50 } }
    bulk:
      share: rest
      duration: { lognormal: { mean: 40, sd: 20 } }
      weight: { uniform: { min: 20, max: 60 } }
study:
  replications: 30
  vary:
    population.rate: [0.05, 0.1, 0.2, 0.4]
    processors: { from: 1, to: 8, step: 1 }
  choose: [processors]
