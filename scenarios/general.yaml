# Here some long jobs pay more than short ones, so no simple rule is optimal.
# 'subsim compare' shows what each policy leaves on the table.
name: No simple order
agents:
  - { name: Bakery, duration: 10, weight: 2 }
  - { name: Clinic, duration: 24, weight: 9 }
  - { name: Foundry, duration: 30, weight: 7 }
  - { name: Printer, duration: 48, weight: 3 }
  - { name: Shipyard, duration: 60, weight: 8 }
  - { name: Brewery, duration: 80, weight: 2 }
