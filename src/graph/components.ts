import { IntList, indices } from "../base/int-list.ts";
import { BreadthFirst } from "./breadth-first.ts";
import type { Graph } from "./graph.ts";

/** Connected components, numbered by their lowest vertex. */
export interface Components {
  readonly componentOf: Int32Array;
  readonly sizes: Int32Array;
  /** The first of the largest components; -1 for a graph without vertices. */
  readonly largest: number;
}

export function findComponents(graph: Graph): Components {
  const componentOf = new Int32Array(graph.vertexCount).fill(-1);
  const search = new BreadthFirst(graph);
  const sizes = new IntList();
  let largest = -1;
  for (let root = 0; root < graph.vertexCount; root++) {
    if (componentOf[root] >= 0) continue;
    const component = sizes.length;
    const size = search.run(root);
    for (let i = 0; i < size; i++) componentOf[search.order[i]] = component;
    sizes.push(size);
    if (largest < 0 || size > sizes.items[largest]) largest = component;
  }
  return { componentOf, sizes: sizes.toArray(), largest };
}

/** The vertices of one component, ascending. */
export function verticesOfComponent({ componentOf }: Components, component: number): Int32Array {
  return indices(componentOf.length, (v) => componentOf[v] === component);
}
