---
# A comment
POLICY: First_Come
Agents:
  - &base { Name: Café Müller, Duration: 052, WEIGHT: 1.5 }
  - <<: *base
    name: Smith, Sons
    duration: 1_250.25  # hours
    weight: "2"
  - { name: East, duration: 26.5, weight: .75 }
...
