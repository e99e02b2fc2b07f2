agents: ..\same\clean.csv
