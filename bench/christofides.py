"""Reads {"edges": [[u, v], ...]} and prints the steps and CPU time of NetworkX's open Christofides walk."""

import json
import sys
import time

import networkx as nx
from networkx.algorithms.approximation import christofides, traveling_salesman_problem

graph = nx.Graph(json.load(sys.stdin)["edges"])
started = time.process_time()
walk = traveling_salesman_problem(graph, cycle=False, method=christofides)
print(json.dumps({"steps": len(walk) - 1, "ms": 1000 * (time.process_time() - started), "version": nx.__version__}))
