# What should the subcontractor charge, and how many machines should it rent, for each mix of customers?
# Rush customers would pay 6 to 12 for each hour saved, and bulk customers 1 to 3.
name: What to do for each mix
policy: shortest-first
pricing: posted
price: 2
horizon: 2000
warm-up: 200
costs: { rent: 1 }
population:
  rate: 0.2
  types:
    rush:
      share: 50%
      duration: { uniform: { min: 2, max: 20 } }
      weight: { uniform: { min: 6, max: 12 } }
    bulk:
      share: rest
      duration: { uniform: { min: 40, max: 120 } }
      weight: { uniform: { min: 1, max: 3 } }
study:
  replications: 20
  mix: { step: 10% }
  vary:
    price: [1, 2, 6, 8]
    processors: [1, 2, 3, 4, 5]
  choose: [price, processors]
