agents:
  - { name: Café Müller, duration: 52, weight: 1.5 }
  - { name: "Smith, Sons", duration: 1250.25, weight: 2 }
  - { name: East, duration: 26.5, weight: 0.75 }
