# A SubcontractSim scenario. Try it with 'subsim run', 'compare', 'explain' and 'study'.
format: 1
name: My first market
seed: 1              # the same seed always draws the same agents
policy: standard     # or exact, shortest-first, key-sequence, first-come, heaviest-first, best-rate
processors: 1        # the subcontractor's shared processors

# Agents that you know. Each holds a job of some duration, and pays its weight for each unit of
# time saved. A table works too:  agents: orders.csv
agents:
  - { name: North mill, duration: 52, weight: 2, type: regular }
  - { name: South mill, duration: 12, weight: 5, type: regular }

# Agents that are drawn at random. Delete this section, or the one above, if you need only one.
population:
  size: 20
  types:
    rush:
      share: 20%
      duration: { uniform: { min: 1, max: 15 } }
      weight: 9
    bulk:
      share: rest
      duration: { lognormal: { mean: 80, sd: 40 } }
      weight: { uniform: { min: 1, max: 3 } }

# What 'subsim study' does: run these policies many times at each value of a path.
study:
  replications: 100
  policies: [standard, exact, first-come]
  vary:
    population.types.rush.share: { from: 0, to: 1, step: 0.25 }

# More to try:
#   mix: { step: 0.1 }                  in place of 'vary', to play every mix of the types
#   replications: { best-within: 1% }   to stop playing the points that have clearly lost
#   bidding: { shade: 20% }             on a type, whose agents then bid less. Or 'bidding: learn'
#   pricing: posted                     beside 'policy', with 'price: 2', to charge all one rate
