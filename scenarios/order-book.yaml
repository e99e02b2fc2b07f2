# Agents from a table, as a planner would export it. The path is relative to this file.
# The table also runs by itself:  subsim run order-book.csv
name: This week's order book
policy: exact
agents: order-book.csv
