agents: orders.csv
population: { size: 4, types: { drawn: { duration: { uniform: { min: 1, max: 9 } } } } }
study: { replications: 2, policies: [standard, exact], vary: { processors: [1, 2] } }
