import assert from "node:assert/strict";
import { test } from "node:test";
import { cordon, folderWith, mapText } from "../support/cli.ts";

const planText = (...steps) => JSON.stringify({ positions: steps.map((team) => team.split(" ")) });
const folder = folderWith({
  "line.map": mapText(["..."]),
  "plan.json": planText("0,0 1,0", "1,0 2,0"),
  "swap.json": planText("0,0 1,0", "1,0 0,0", "2,0 1,0"),
});
const arrive = (robot, step) => JSON.stringify({ type: "arrive", robot, step });

async function exchange(flags, ...lines) {
  const { status, stdout, stderr } = await cordon(folder, `dispatch line.map ${flags}`, lines.join("\r\n"));
  return { status, stderr, messages: stdout.split("\n").filter(Boolean).map(JSON.parse) };
}

test("a report that makes no sense gets an error and changes nothing", async () => {
  const { status, messages } = await exchange(
    "plan.json",
    "hello",
    "null",
    arrive(0, 1),
    arrive(7, 1),
    "",
    arrive(1, 1),
    arrive(0, 1),
  );
  assert.equal(status, 0);
  assert.equal(messages.map(({ type }) => type).join(), "start,release,error,error,error,error,release,done");
  assert.deepEqual([messages[0].robots, messages[0].steps, messages[0].radioRange], [2, 1, 2]);
  assert.deepEqual(messages[1].waypoints, [{ step: 1, vertex: "2,0", x: 2, y: 0, yaw: 0, wait: false }]);
});

test("radios that are too short for the plan are refused before anything moves", async () => {
  const { status, stderr } = await exchange("plan.json --radio-range 1");
  assert.match(`${status} ${stderr}`, /^2 .*needs radios of 2, and yours reach 1/);
});

test("a failure names the step to replan from", async () => {
  const { messages } = await exchange("plan.json", '{"type":"fail","robot":1}');
  assert.deepEqual(messages.slice(2), [
    { type: "replan", robot: 1, step: 0 },
    { type: "stopped", step: 0, lost: [1], retreat: [] },
  ]);
});

test("a swap, and reports that end early, are bad input", async () => {
  const [swap, early] = [await exchange("swap.json"), await exchange("plan.json", arrive(1, 1))];
  assert.deepEqual([swap.status, swap.messages, early.status], [2, [], 2]);
  assert.match(swap.stderr, /Step 1: robots 0 and 1 swap places/);
  assert.match(early.stderr, /last reported the steps 0, 1/);
});
