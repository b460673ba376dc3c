// A plan on a fitted roadmap carries its own places. Its graph is those places, joined by its moves.

import { buildGraph, type Graph } from "../../graph/graph.ts";
import type { Point } from "../../graph/segments.ts";
import type { MapSettings, Network, VertexId, Walls } from "../../network/network.ts";
import { centreOf } from "../../site/roadmap/places.ts";

export interface PlaceNetwork extends Network {
  readonly coordinates: Float64Array;
  readonly mapSettings: MapSettings;
  readonly walls: Walls;
}

export function isFitted(network: Network): network is PlaceNetwork {
  return network.mapSettings !== undefined && network.mapSettings.coverage !== "cells";
}

/** A place's id is its number. */
export function networkOfPlaces(
  places: readonly Point[],
  graph: Graph,
  mapSettings: MapSettings,
  walls: Walls,
): PlaceNetwork {
  const find = (id: VertexId): number => (/^\d+$/.test(String(id)) && Number(id) < places.length ? Number(id) : -1);
  return {
    kind: "network",
    graph,
    names: { idOf: (v) => v, find },
    coordinates: Float64Array.from(places.flat()),
    mapSettings,
    walls,
  };
}

export function networkOfMoves(
  settings: MapSettings,
  walls: Walls,
  positions: readonly (readonly VertexId[])[] = [],
): PlaceNetwork {
  const { places = [] } = settings;
  const ends: number[] = [];
  const isPlace = (v: number): boolean => places[v] !== undefined;
  for (let step = 1; step < positions.length; step++) {
    for (const [robot, id] of positions[step].entries()) {
      const move = [Number(positions[step - 1][robot]), Number(id)];
      if (move.every(isPlace)) ends.push(...move);
    }
  }
  return networkOfPlaces(places, buildGraph(places.length, ends), settings, walls);
}

/** Numbers points as they come, and equal ones alike. */
export class PlaceList {
  readonly places: Point[] = [];
  private readonly ids = new Map<string, number>();

  constructor(places: readonly Point[] = []) {
    for (const place of places) this.ids.set(place.join(), this.places.push(place) - 1);
  }

  readonly idOf = (point: Point): number => {
    const id = this.ids.get(point.join()) ?? this.places.push(point) - 1;
    this.ids.set(point.join(), id);
    return id;
  };
}

/** Each robot's points, from the team's at each step. */
export function routesOfSteps(steps: readonly (readonly Point[])[]): Point[][] {
  return (steps[0] ?? []).map((_, robot) =>
    steps.map((team) => team[robot]).filter((point, i, all) => point !== all[i - 1]),
  );
}

export function pointsAt(network: PlaceNetwork, ids: readonly VertexId[] = []): Point[] {
  return ids.map((id) => centreOf(network, network.names.find(id)));
}
