# The smallest example. Each agent pays 1 for each unit of time saved.
# The subcontractor takes the jobs from the shortest up, and saves them 6, 10 and 18: a payoff of 34.
name: Three orders
agents:
  - { name: A, duration: 52 }
  - { name: B, duration: 12 }
  - { name: C, duration: 26 }
