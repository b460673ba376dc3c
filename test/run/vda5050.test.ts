// Against the virtual vehicles of vda-5050-lib, over the broker aedes on loopback.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { Aedes } from "aedes";
import vda from "vda-5050-lib";
import { Random } from "../../src/base/random.ts";
import { plan, run } from "../../src/index.ts";
import { apart, drawnFloor, stepsOf } from "../site/drawn-floor.ts";
import { ROBOT } from "./simulated.ts";

const NAMES = ["ada", "bob"];
const { floor } = drawnFloor(new Random(3), 2, 9);
const planned = await plan(floor, { ...ROBOT, agents: 2, names: NAMES, endurance: 50, recharge: 600 });

async function startBroker(t, options) {
  const broker = await Aedes.createBroker(options);
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (socket) => sockets.add(socket) && broker.handle(socket)).listen(
    0,
    "127.0.0.1",
  );
  await once(server, "listening");
  const stop = () => {
    broker.close();
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  t.after(() => setTimeout(stop, 200));
  return { broker, url: `mqtt://127.0.0.1:${server.address().port}` };
}

/** The standard's rules for an order, and for an update of the one before. */
function assertOrder(order, before) {
  const { nodes, edges, orderId, orderUpdateId } = order;
  assert.equal(edges.length, nodes.length - 1);
  for (const [i, edge] of edges.entries()) {
    const [from, to] = [nodes[i], nodes[i + 1]];
    assert.deepEqual(
      [edge.startNodeId, edge.endNodeId, edge.sequenceId, to.sequenceId],
      [from.nodeId, to.nodeId, from.sequenceId + 1, from.sequenceId + 2],
    );
  }
  for (const { nodePosition } of nodes)
    assert.deepEqual(Object.keys(nodePosition), ["x", "y", "mapId", "allowedDeviationXy"]);
  assert.ok([...nodes, ...edges].every(({ released }) => released) && nodes[0].nodePosition.mapId === "ground floor");
  if (orderId !== before?.orderId) assert.deepEqual([orderUpdateId, nodes[0].sequenceId], [0, 0]);
  else if (orderUpdateId === before.orderUpdateId) assert.deepEqual(nodes, before.nodes);
  else assert.deepEqual([orderUpdateId, nodes[0]], [before.orderUpdateId + 1, before.nodes.at(-1)]);
}

test("vehicles sweep a floor in sorties, through lost orders, bad messages and a lost broker", async (t) => {
  let orders = 0;
  const authorizeForward = (_, packet) => (packet.topic.endsWith("/order") && ++orders % 15 === 0 ? null : packet);
  const { broker, url } = await startBroker(t, { authorizeForward });
  const sent = [];
  broker.on("publish", ({ topic, payload }, client) => {
    if (/order|instantActions/.test(topic)) sent.push({ topic, message: JSON.parse(payload) });
    if (topic.endsWith("/order") && sent.length === 12) client.conn.destroy();
    if (!client || !topic.endsWith("ada/state") || sent.length === 0) return;
    const state = { ...JSON.parse(payload), errors: [{ errorType: "made up", errorLevel: "FATAL" }] };
    const later = { ...state, timestamp: "2999-01-01T00:00:00Z" };
    const bad = [
      [topic, "{"],
      [topic, JSON.stringify({ ...state, timestamp: "2001-01-01T00:00:00Z" })],
      [topic, JSON.stringify({ ...later, agvPosition: { x: "far" } })],
      [topic.replace("virtual", "other"), JSON.stringify({ ...later, manufacturer: "other" })],
    ];
    for (const [where, text] of bad) broker.publish({ topic: where, payload: text }, () => {});
  });
  const adapters = [];
  class Adapter extends vda.VirtualAgvAdapter {
    constructor(...given) {
      super(...given);
      adapters.push(this);
    }
  }
  const docks = stepsOf(planned)[0];
  const vehicles = docks.map(([x, y], i) => {
    const body = {
      initialPosition: { mapId: "ground floor", x, y, theta: 0, lastNodeId: "" },
      vehicleSpeed: 0.5,
      timeLapse: 15,
      tickRate: 100,
    };
    return new vda.AgvController(
      { manufacturer: "virtual", serialNumber: NAMES[i] },
      { interfaceName: "uagv", vdaVersion: "2.0.0", transport: { brokerUrl: url } },
      { agvAdapterType: Adapter, publishStateInterval: 300 },
      { ...body, batteryMaxReach: 100, fullBatteryChargeTime: 0.01, agvNormalDeviationXyTolerance: 0.1 },
    );
  });
  await Promise.all(vehicles.map((vehicle) => vehicle.start()));
  const places = () => adapters.map(({ vehicleState: { position } }) => [position.x, position.y]);
  let closest = Infinity;
  const onStatus = () => {
    closest = Math.min(closest, apart(...places()));
  };
  const result = await run(floor, planned, { fleet: url, onStatus }).finally(() =>
    Promise.all(vehicles.map((vehicle) => vehicle.stop())),
  );

  assert.deepEqual([result.isComplete, result.plans, result.lost], [true, 1, []]);
  assert.ok(
    result.coverage.share > 0.965 && closest > 0.4 && places().every((point, i) => apart(point, docks[i]) < 0.1),
  );
  const actions = sent.flatMap(({ message }) => message.actions ?? []).map(({ actionType }) => actionType);
  assert.ok(planned.sorties.length > 1 && actions.includes("startCharging") && actions.includes("stopCharging"));
  const last = new Map();
  for (const { topic, message } of sent) {
    assert.equal(topic.replace(/\w+$/, ""), `uagv/v2/${message.manufacturer}/${message.serialNumber}/`);
    assert.ok(
      message.version === "2.0.0" &&
        /^\d{4}-.*Z$/.test(message.timestamp) &&
        message.headerId > (last.get(topic)?.headerId ?? -1),
    );
    if (message.nodes) assertOrder(message, last.get(topic));
    last.set(topic, message);
  }
});

test("a refusing broker and an absent vehicle get clear errors, which never hold the password", async (t) => {
  const authenticate = (_, user, password, done) => done(null, user === "cordon" && String(password) === "s3cret");
  const { url } = await startBroker(t, { authenticate });
  const refuses = async (fleet, password, pattern) => {
    process.env.CORDON_MQTT_PASSWORD = password;
    const { name, message } = await run(floor, planned, { fleet, stallTime: 0.3 }).catch((error) => error);
    assert.match(`${name} ${message}`, pattern);
    assert.doesNotMatch(message, /s3cret/);
  };
  const asUser = url.replace("//", "//cordon@");
  await refuses(asUser, "not s3cret", /InputError The broker at 127\.0\.0\.1:\d+ cannot be used: .*Not authorized/);
  await refuses(asUser, "s3cret", /InputError .* ada, bob did not report a position/);
  await refuses(url.replace("//", "//cordon:s3cret@"), "", /Put it in CORDON_MQTT_PASSWORD/);
  await refuses("localhost", "", /must be mqtt:/);
});
