import { IntList } from "../base/int-list.ts";
import type { Graph } from "./graph.ts";

/** Connected components, numbered by their lowest vertex. */
export interface Components {
  readonly componentOf: Int32Array;
  readonly sizes: Int32Array;
  /** The first of the largest components; -1 for a graph without vertices. */
  readonly largest: number;
}

export function findComponents(graph: Graph): Components {
  const { vertexCount, offsets, neighbors } = graph;
  const componentOf = new Int32Array(vertexCount).fill(-1);
  const queue = new Int32Array(vertexCount);
  const sizes = new IntList();
  let largest = -1;
  for (let root = 0; root < vertexCount; root++) {
    if (componentOf[root] >= 0) continue;
    const component = sizes.length;
    componentOf[root] = component;
    queue[0] = root;
    let size = 1;
    for (let head = 0; head < size; head++) {
      for (let arc = offsets[queue[head]], end = offsets[queue[head] + 1]; arc < end; arc++) {
        const v = neighbors[arc];
        if (componentOf[v] >= 0) continue;
        componentOf[v] = component;
        queue[size++] = v;
      }
    }
    sizes.push(size);
    if (largest < 0 || size > sizes.items[largest]) largest = component;
  }
  return { componentOf, sizes: sizes.toArray(), largest };
}

/** The vertices of one component, ascending. */
export function verticesOfComponent({ componentOf, sizes }: Components, component: number): Int32Array {
  const vertices = new Int32Array(sizes[component]);
  for (let v = 0, size = 0; size < vertices.length; v++) if (componentOf[v] === component) vertices[size++] = v;
  return vertices;
}
