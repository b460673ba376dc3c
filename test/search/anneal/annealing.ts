// Drives an annealer by hand, hot enough that it changes much.

import { runToEnd } from "../../../src/base/work.ts";
import { SetAnnealer } from "../../../src/search/anneal/annealer.ts";
import { Region } from "../../../src/search/anneal/region.ts";

/** Gives a function that returns some other walk for a segment within `vertices`, and seldom a shorter one. */
export function scramblerFor(problem, random, { vertices = Int32Array.from(problem.required.keys()) } = {}) {
  const region = new Region(problem, vertices);
  const tools = runToEnd(region.tables(random));
  return (segment) => {
    const local = region.localize(segment);
    const annealer = new SetAnnealer(tools, local, random);
    annealer.temperature = 1;
    for (const v of local.needed) annealer.coverage.setPrice(v, 1);
    annealer.run(150);
    annealer.visitMissed(local.needed);
    return region.globalize(annealer.coverage.missed === 0 ? annealer.chain.toWalk() : annealer.best);
  };
}
