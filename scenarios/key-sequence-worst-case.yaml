# The key sequence at its worst. The jobs are nearly alike, and the longest is also the heaviest,
# so it is the only one kept: about half of what --policy exact earns from the same agents.
name: The key sequence's worst case
agents:
  - { duration: 100.0, weight: 10.00 }
  - { duration: 100.1, weight: 10.01 }
  - { duration: 100.2, weight: 10.02 }
  - { duration: 100.3, weight: 10.03 }
  - { duration: 100.4, weight: 10.04 }
  - { duration: 100.5, weight: 10.05 }
  - { duration: 100.6, weight: 10.06 }
  - { duration: 100.7, weight: 10.07 }
