"""A policy for subsim. Try it with:

subsim compare scenarios/general.yaml --external 'mine=python3 docs/examples/my_policy.py'
"""
import json
import sys

for line in sys.stdin:  # One market a line, until subsim closes the stream.
    market = json.loads(line)
    jobs = market["jobs"]
    free_at = [0.0] * market["processors"]
    sequences = [[] for _ in free_at]  # For each processor, positions in jobs, in running order.

    # The rule to replace: heaviest first, each on the processor that is free first.
    for position in sorted(range(len(jobs)), key=lambda j: -jobs[j]["weight"]):
        processor = free_at.index(min(free_at))
        if jobs[position]["duration"] > free_at[processor]:  # Otherwise it has finished by its turn.
            sequences[processor].append(position)
            free_at[processor] = (free_at[processor] + jobs[position]["duration"]) / 2

    # Without the flush, the answer would wait in a buffer. Print anything else to sys.stderr.
    print(json.dumps({"id": market["id"], "sequences": sequences}), flush=True)
