pricing: pay-as-bid
reserve: 0
rounds: 1
agents: [{ name: A, duration: 9, weight: 1, bidding: truthful }]
population: { types: { a: { count: 3, duration: { uniform: { min: 1, max: 9 } }, weight: 1, correlation: 0 } } }
study: { replications: 2, vary: { processors: [1, 2, 3] } }
