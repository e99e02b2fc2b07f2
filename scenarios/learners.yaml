# What happens to the payoff as learners replace truthful agents?
# Both types draw their jobs from the same distributions, and each agent pays what it bids.
name: Learners among truthful agents
policy: exact
population:
  size: 10
  types:
    learners:
      share: 0.5
      duration: { uniform: { min: 1, max: 100 } }
      weight: { uniform: { min: 1, max: 100 } }
      bidding: learn
    truthful:
      share: rest
      duration: { uniform: { min: 1, max: 100 } }
      weight: { uniform: { min: 1, max: 100 } }
study:
  replications: 30
  vary:
    population.types.learners.share: { from: 0, to: 1, step: 0.2 }
