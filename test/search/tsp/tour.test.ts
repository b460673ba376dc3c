import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { Exchange, Tour } from "../../../src/search/tsp/tour.ts";

const upTo = (count) => Int32Array.from({ length: count }, (_, i) => i);

/** Cuts a row of `size` after some random places, and shuffles and turns the segments between the cuts. */
function randomRearrangement(random, size) {
  const places = upTo(size - 1);
  random.shuffle(places);
  const cuts = places.slice(0, 2 + random.below(6)).sort();
  const sequence = upTo(cuts.length - 1);
  random.shuffle(sequence);
  const segments = Array.from(sequence, (i) =>
    random.below(2) ? [cuts[i] + 1, cuts[i + 1]] : [cuts[i + 1], cuts[i] + 1],
  );
  return { cuts, segments };
}

function rearranged(row, { cuts, segments }) {
  const middle = segments.flatMap(([from, to]) =>
    from <= to ? row.slice(from, to + 1) : row.slice(to, from + 1).reverse(),
  );
  return [...row.slice(0, cuts[0] + 1), ...middle, ...row.slice(cuts.at(-1) + 1)];
}

test("exchanges keep the order, links and length in step", () => {
  const random = new Random(2);
  const size = 40;
  const tour = new Tour(upTo(size), new Int32Array(size - 1).fill(1));
  const assertHolds = (row) => {
    assert.deepEqual(Array.from(tour.nodes), row);
    assert.ok(row.every((node, position) => tour.positionOf[node] === position));
    let length = 0;
    for (let i = 1; i < size; i++) {
      assert.equal(tour.link[tour.legOf(row[i], row[i - 1])], row[i - 1]);
      assert.equal(tour.span[tour.legOf(row[i - 1], row[i])], Math.abs(row[i] - row[i - 1]));
      length += Math.abs(row[i] - row[i - 1]);
    }
    assert.equal(tour.length, length);
  };
  const change = (row) => {
    const { cuts, segments } = randomRearrangement(random, size);
    const exchange = new Exchange();
    exchange.count = cuts.length;
    exchange.ends.set(Array.from(cuts).flatMap((cut) => [row[cut], row[cut + 1]]));
    const ends = segments.flatMap(([from, to]) => {
      const first = 2 * cuts.indexOf(Math.min(from, to) - 1) + 1;
      return from <= to ? [first, first + 1] : [first + 1, first];
    });
    const joins = [0, ...ends, 2 * cuts.length - 1];
    for (let i = 0; i < joins.length; i += 2) {
      exchange.join(joins[i], joins[i + 1], Math.abs(exchange.ends[joins[i]] - exchange.ends[joins[i + 1]]));
    }
    tour.apply(exchange);
    return rearranged(row, { cuts, segments });
  };

  let row = Array.from(upTo(size));
  for (let i = 0; i < 200; i++) {
    row = change(row);
    assertHolds(row);
  }
});
