"""Plans one agent's open walk with another library. Reads an order as JSON and prints the result as JSON.

With the argument `versions`, it prints the versions of the libraries that can be imported.
"""

from __future__ import annotations

import importlib
import json
import sys
import time
from collections.abc import Callable

try:
    import resource
except ImportError:  # Windows
    resource = None

Neighbours = list[list[int]]


def networkx_walk(neighbours: Neighbours, _seconds: float) -> list[int]:
    import networkx as nx

    graph = nx.from_dict_of_lists(dict(enumerate(neighbours)))
    return nx.approximation.traveling_salesman_problem(graph, cycle=False, method=nx.approximation.christofides)


def distances_from(neighbours: Neighbours, source: int) -> list[int]:
    distance = [-1] * len(neighbours)
    distance[source] = 0
    queue = [source]
    for u in queue:
        further = distance[u] + 1
        for v in neighbours[u]:
            if distance[v] < 0:
                distance[v] = further
                queue.append(v)
    return distance


def ortools_walk(neighbours: Neighbours, seconds: float) -> list[int] | None:
    """Guided local search on the metric closure. The search gets all of `seconds`; the closure comes on top."""
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    # A depot at distance 0 from every vertex turns the tour into a path with free ends.
    depot = len(neighbours)
    distance = [distances_from(neighbours, v) + [0] for v in range(depot)] + [[0] * (depot + 1)]
    manager = pywrapcp.RoutingIndexManager(depot + 1, 1, depot)
    routing = pywrapcp.RoutingModel(manager)
    # A matrix keeps the search in C++, where a callback would slow it to Python's pace.
    routing.SetArcCostEvaluatorOfAllVehicles(routing.RegisterTransitMatrix(distance))
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    parameters.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    parameters.time_limit.FromMilliseconds(max(1, round(1000 * seconds)))
    solution = routing.SolveWithParameters(parameters)
    if solution is None:
        return None

    index = solution.Value(routing.NextVar(routing.Start(0)))
    walk = [manager.IndexToNode(index)]
    while not routing.IsEnd(index):
        stop = manager.IndexToNode(index)
        while walk[-1] != stop:
            walk.append(min(neighbours[walk[-1]], key=distance[stop].__getitem__))
        index = solution.Value(routing.NextVar(index))
    return walk


PEERS: dict[str, tuple[str, Callable[[Neighbours, float], list[int] | None]]] = {
    "networkx": ("networkx", networkx_walk),
    "ortools": ("ortools.constraint_solver.pywrapcp", ortools_walk),
}


def versions() -> dict[str, str]:
    found = {}
    for name, (module, _) in PEERS.items():
        try:
            importlib.import_module(module)
        except ImportError:
            continue
        found[name] = sys.modules[name].__version__
    return found


def peak_bytes() -> int:
    """See usage.ts for why Linux is asked in another way."""
    if sys.platform == "linux":
        with open("/proc/self/status", encoding="utf8") as status:
            return next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM:"))
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss if resource else 0


def run(peer: str, neighbours: Neighbours, seconds: float, most_bytes: int) -> dict[str, object]:
    module, find_walk = PEERS[peer]
    importlib.import_module(module)
    if sys.platform == "linux":
        # Both libraries keep all pairwise distances, which on a large map would fill the machine.
        _, hard_limit = resource.getrlimit(resource.RLIMIT_DATA)
        if hard_limit == resource.RLIM_INFINITY or most_bytes < hard_limit:
            resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, hard_limit))
    wall, cpu = time.perf_counter(), time.process_time()
    walk = find_walk(neighbours, seconds)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    return {"walk": walk, "wallMs": 1000 * wall, "cpuMs": 1000 * cpu, "peakBytes": peak_bytes()}


if __name__ == "__main__":
    print(json.dumps(versions() if sys.argv[1:] == ["versions"] else run(**json.load(sys.stdin))))
