import type { Sliced } from "../../base/work.ts";
import type { Graph } from "../../graph/graph.ts";

/** A page is 32 configurations with consecutive numbers, and a tile holds the entries between two pages. */
const TILE = 32 * 32;
const MOST_TILES = 128 * 1024;
/** From the best to the least that is of any use. */
const DEPTHS = [10, 8, 6];
const PAGES_SAMPLED = 6;
const OPERATIONS_PER_UNIT = 400;

/** The deepest table that fits in memory and that about `work` would fill; none where configurations spread too fast. */
export function* distancesWithin(graph: Graph, work: number): Sliced<ConfigurationDistances | undefined> {
  const pages = (graph.vertexCount + 31) >> 5;
  const samples = Math.min(pages, PAGES_SAMPLED);
  for (const depth of DEPTHS) {
    const closeness = new ConfigurationDistances(graph, depth);
    let sampleWork = 0;
    let fits = true;
    for (let i = 0; i < samples && fits; i++) {
      closeness.pagesOf(32 * Math.floor(((i + 0.5) * pages) / samples));
      const done = closeness.takeWork();
      yield done;
      sampleWork += done;
      fits = (sampleWork * pages) / samples <= work && (closeness.tileCount * pages) / samples <= MOST_TILES;
    }
    if (fits) return closeness;
  }
  return undefined;
}

/**
 * Distances up to a small depth between configurations, measured on first use. An entry is `depth + 1` less the
 * distance, and 0 beyond the depth, so that all far pages can share tile 0.
 *
 * A page's rows are filled by one search that carries a bit for each source: configurations with near numbers are
 * near, so their searches overlap almost wholly.
 */
export class ConfigurationDistances {
  readonly depth: number;
  /** The entry from a to b is `tiles[tileAt[pagesOf(a) + (b >> 5)] + ((a & 31) << 5) + (b & 31)]`. */
  readonly tiles: Uint8Array;
  readonly tileAt: Int32Array;
  /** Room for a list of configurations, for the user. */
  readonly scratch: Int32Array;

  private readonly graph: Graph;
  private readonly pageCount: number;
  /** Arcs and entries handled since `takeWork`. */
  private operations = 0;
  private tilesEnd = TILE;
  private readonly isFilled: Uint8Array;
  private readonly reached: Int32Array;
  private readonly arriving: Int32Array;
  private readonly leaving: Int32Array;
  private readonly wave: Int32Array;
  private readonly nextWave: Int32Array;

  constructor(graph: Graph, depth: number) {
    const n = graph.vertexCount;
    this.graph = graph;
    this.depth = depth;
    this.pageCount = (n + 31) >> 5;
    this.tiles = new Uint8Array(TILE * Math.min(2 * MOST_TILES, this.pageCount * (this.pageCount + 1) + 1));
    this.tileAt = new Int32Array(this.pageCount ** 2);
    this.isFilled = new Uint8Array(this.pageCount);
    this.scratch = new Int32Array(n + 1);
    this.reached = new Int32Array(n);
    this.arriving = new Int32Array(n);
    this.leaving = new Int32Array(n);
    this.wave = new Int32Array(n);
    this.nextWave = new Int32Array(n + 1);
  }

  get tileCount(): number {
    return this.tilesEnd / TILE;
  }

  /** The work of filling rows since the last call. */
  takeWork(): number {
    const work = Math.floor(this.operations / OPERATIONS_PER_UNIT);
    this.operations -= work * OPERATIONS_PER_UNIT;
    return work;
  }

  /** Where a's row of `tileAt` starts. Valid until the next call. */
  pagesOf(a: number): number {
    if (this.isFilled[a >> 5] === 0) this.fill(a >> 5);
    return (a >> 5) * this.pageCount;
  }

  between(a: number, b: number): number {
    return this.tiles[this.tileAt[this.pagesOf(a) + (b >> 5)] + ((a & 31) << 5) + (b & 31)];
  }

  private fill(page: number): void {
    const { reached, arriving, nextWave } = this;
    if (this.tilesEnd + this.pageCount * TILE > this.tiles.length) this.forget();
    this.isFilled[page] = 1;
    reached.fill(0);
    let arrivals = Math.min(32, reached.length - 32 * page);
    for (let i = 0; i < arrivals; i++) {
      nextWave[i] = 32 * page + i;
      arriving[32 * page + i] = 1 << i;
    }
    for (let closeness = this.depth + 1; closeness > 0; closeness--) {
      const size = this.record(page, arrivals, closeness);
      if (closeness > 1) arrivals = this.spread(size);
    }
  }

  /** Writes the entries of the sources that have just arrived, and lists them as the wave. */
  private record(page: number, arrivals: number, closeness: number): number {
    const { tiles, tileAt, reached, arriving, leaving, wave, nextWave } = this;
    const pages = page * this.pageCount;
    let size = 0;
    for (let i = 0; i < arrivals; i++) {
      const c = nextWave[i];
      let sources = arriving[c] & ~reached[c];
      arriving[c] = 0;
      if (sources === 0) continue;
      reached[c] |= sources;
      leaving[size] = sources;
      wave[size++] = c;
      if (tileAt[pages + (c >> 5)] === 0) {
        tileAt[pages + (c >> 5)] = this.tilesEnd;
        this.tilesEnd += TILE;
      }
      const column = tileAt[pages + (c >> 5)] + (c & 31);
      for (; sources !== 0; sources &= sources - 1)
        tiles[column + ((31 - Math.clz32(sources & -sources)) << 5)] = closeness;
    }
    this.operations += 12 * size;
    return size;
  }

  private spread(size: number): number {
    const { arriving, leaving, wave, nextWave } = this;
    const { offsets, neighbors } = this.graph;
    let arrivals = 0;
    for (let i = 0; i < size; i++) {
      const sources = leaving[i];
      const end = offsets[wave[i] + 1];
      this.operations += end - offsets[wave[i]];
      for (let arc = offsets[wave[i]]; arc < end; arc++) {
        const c = neighbors[arc];
        const before = arriving[c];
        arriving[c] = before | sources;
        nextWave[arrivals] = c;
        arrivals += Math.clz32(before) >> 5;
      }
    }
    return arrivals;
  }

  private forget(): void {
    this.tiles.fill(0);
    this.tileAt.fill(0);
    this.isFilled.fill(0);
    this.tilesEnd = TILE;
  }
}
