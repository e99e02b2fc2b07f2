# The jobs are antithetical: the shorter a job, the more its agent pays for a unit of time.
# Then taking every job from the shortest up is optimal, and no search is needed.
name: Short jobs pay more
agents:
  - { name: Repair, duration: 8, weight: 9 }
  - { name: Prototype, duration: 20, weight: 6 }
  - { name: Small batch, duration: 44, weight: 3 }
  - { name: Stock order, duration: 90, weight: 1 }
