"""Calls Cordon from Python on NetworkX graphs. It needs `cordon` on the PATH."""

import json
import subprocess

import networkx as nx


def plan_all(graphs, *flags):
    """One row of `cordon plan --json` for each graph, from one process, with `positions` in the graph's own nodes."""
    stream = b"".join(nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(g), header=False) for g in graphs)
    run = subprocess.run(["cordon", "plan", "-", "--json", *flags], input=stream, stdout=subprocess.PIPE, check=True)
    rows = [json.loads(line) for line in run.stdout.splitlines()]
    for graph, row in zip(graphs, rows):
        nodes = list(graph)
        row["positions"] = [[nodes[int(v)] for v in team] for team in row.get("positions", [])]
    return rows


if __name__ == "__main__":
    [row] = plan_all([nx.grid_2d_graph(3, 4)], "-k", "3", "--algorithm", "exact")
    print(f"The 3 x 4 grid: {row['steps']} steps, {row['status']}, from {row['positions'][0]}")

    trees = list(nx.nonisomorphic_trees(8))
    steps = [row["steps"] for row in plan_all(trees, "-k", "2", "--algorithm", "exact")]
    print(f"The {len(trees)} trees on 8 vertices: {min(steps)} to {max(steps)} steps")
