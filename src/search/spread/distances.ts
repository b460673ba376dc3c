import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";

/** The distance of a pair that the table does not hold. */
export const FAR = 255;

const TILE = 1024;
/** Fresh memory for a tile costs about as much as searching this many vertices. */
const TILE_EFFORT = 50;
const MOST_TILES = 98_304;
const MOST_BLOCKS = 2048;
/** Block 0 stands for the vertices that no row has reached, and block 1 for the free end of a track. */
const FIRST_BLOCK = 2;

/**
 * Exact distances between vertices that are close. Vertices are grouped in blocks of 32 neighbours, and only the pairs
 * of blocks that are close get a tile of 32 x 32 bytes. Rows are filled on demand, and the memory is capped.
 * The vertex `vertexCount` is the free end of a track, at distance 0 from all.
 */
export class DistanceTable {
  /** The vertices searched so far. */
  effort = 0;

  private readonly radius: number;
  private readonly search = new BreadthFirst(this.graph);
  private readonly rank = new Int32Array(this.graph.vertexCount);
  /** `32 * block + place`, or 0. */
  private readonly code = new Int32Array(this.graph.vertexCount + 1);
  private readonly hasRow = new Uint8Array(this.graph.vertexCount);
  private readonly shift: number;
  /** The offset in `tiles` for each pair of blocks. Tile 0 is all far, and tile 1 all at distance 0. */
  private readonly directory: Int32Array;
  /** `FAR - distance`, so that untouched memory means far. */
  private readonly tiles: Uint8Array;
  private blocks = FIRST_BLOCK;
  private rows = 0;
  private used = 0;

  /** `order` lists the vertices so that close ones follow each other. A row ends at `radius`, or near `rowSize` vertices. */
  constructor(
    private readonly graph: Graph,
    private readonly order: Int32Array,
    radius: number,
    private readonly rowSize: number,
  ) {
    const n = graph.vertexCount;
    const blocks = Math.ceil(n / 32);
    this.radius = Math.min(radius, FAR - 1);
    for (let i = 0; i < n; i++) this.rank[order[i]] = i;
    this.shift = 32 - Math.clz32(Math.min(blocks + FIRST_BLOCK, MOST_BLOCKS) - 1);
    this.directory = new Int32Array(1 << (2 * this.shift));
    this.tiles = new Uint8Array(TILE * Math.min(blocks * blocks + 2, MOST_TILES));
    this.clear();
  }

  /** Exact, or {@link FAR}. It is far for every `from` that is not prepared. */
  between(from: number, to: number): number {
    const a = this.code[from];
    const b = this.code[to];
    return FAR - this.tiles[this.directory[((a >> 5) << this.shift) + (b >> 5)] + ((a & 31) << 5) + (b & 31)];
  }

  /** Forgets all rows if the rows of a piece of a plan might not fit beside them, unless the whole graph looks set to fit. */
  makeRoom(): void {
    if (this.tiles.length < TILE * MOST_TILES) return;
    const n = this.order.length;
    if (n / 32 + FIRST_BLOCK < MOST_BLOCKS && this.used * n < this.tiles.length * this.rows) return;
    if (this.used > this.tiles.length / 3 || this.blocks > MOST_BLOCKS / 2) this.clear();
  }

  /** Fills the row of `from`, as far as the memory allows. */
  prepare(from: number): void {
    if (this.hasRow[from]) return;
    this.hasRow[from] = 1;
    this.rows++;
    const { search, code, directory, tiles } = this;
    const { order, distance } = search;
    const a = code[from] || this.admit(from);
    if (a === 0) return;
    const reached = search.runFrom([from], this.radius, this.rowSize);
    const row = (a >> 5) << this.shift;
    const line = (a & 31) << 5;
    for (let i = 0; i < reached; i++) {
      const v = order[i];
      const b = code[v] || this.admit(v);
      let tile = directory[row + (b >> 5)];
      if (tile === 0) {
        if (b === 0 || this.used === tiles.length) break;
        tile = this.used;
        directory[row + (b >> 5)] = tile;
        this.used += TILE;
        this.effort += TILE_EFFORT;
      }
      tiles[tile + line + (b & 31)] = FAR - distance[v];
    }
    this.effort += reached;
  }

  /** Gives the block of v a place in the directory, if there is one left. Returns v's code. */
  private admit(v: number): number {
    if (this.blocks === 1 << this.shift) return 0;
    const first = this.rank[v] & ~31;
    const end = Math.min(first + 32, this.order.length);
    for (let i = first; i < end; i++) this.code[this.order[i]] = 32 * this.blocks + i - first;
    this.blocks++;
    return this.code[v];
  }

  private clear(): void {
    const { shift, directory } = this;
    this.tiles.fill(0, 0, this.used).fill(FAR, TILE, 2 * TILE);
    directory.fill(0, 0, this.blocks << shift).fill(TILE, 1 << shift, 2 << shift);
    for (let block = 0; block < 1 << shift; block++) directory[(block << shift) + 1] = TILE;
    this.code.fill(0);
    this.code[this.order.length] = 32;
    this.hasRow.fill(0);
    this.rows = 0;
    this.blocks = FIRST_BLOCK;
    this.used = 2 * TILE;
  }
}
