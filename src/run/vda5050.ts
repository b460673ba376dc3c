// Vehicles that speak VDA 5050 2.0 or 2.1. Each gets one order for a route, whose base grows as moves are released.
import type { MqttClient } from "mqtt";
import * as v from "valibot";
import { InputError, option } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import type { Point } from "../graph/segments.ts";
import { FINITE } from "../options/kinds.ts";
import { Inbox, type Link, type Move, type Report } from "./link.ts";

/** Orders go at most once, so each is sent again after this many seconds, until the vehicle's state shows it. */
const RESEND = 0.4;
const SERIAL_NUMBER = /^[\w.:-]+$/;
/** The standard has no report of a blocked way, so one is known by its error's type. */
const BLOCKED = /block|obstacle|obstruct/i;

const STATE = v.object({
  headerId: FINITE,
  timestamp: v.pipe(v.string(), v.transform(Date.parse), FINITE),
  version: v.pipe(v.string(), v.regex(/^2\./)),
  manufacturer: v.string(),
  serialNumber: v.string(),
  orderId: v.string(),
  orderUpdateId: FINITE,
  lastNodeId: v.string(),
  nodeStates: v.array(v.object({ nodeId: v.string() })),
  driving: v.boolean(),
  agvPosition: v.object({ x: FINITE, y: FINITE, mapId: v.string(), positionInitialized: v.literal(true) }),
  batteryState: v.object({ batteryCharge: FINITE, charging: v.boolean() }),
  errors: v.array(v.object({ errorType: v.string(), errorLevel: v.string() })),
});

interface Vehicle {
  /** Its topics without their last level, and its latest state. */
  readonly prefix: string;
  state: v.InferOutput<typeof STATE>;
  readonly headerIds: Record<string, number>;
  orderId: string;
  /** The route so far, from where it stood. It has acknowledged the first `known`, and is being sent the first `sent`. */
  nodes: Move[];
  known: number;
  sent: number;
  updateId: number;
  sentAt: number;
  wants?: "cancelOrder" | "startCharging";
}

export interface Fleet {
  readonly url: string;
  readonly password?: string;
  readonly names: readonly string[];
  /** How near to a node counts as on it. */
  readonly tolerance: number;
}

/** @throws {InputError} If the broker cannot be reached, or refuses. No message holds the password. */
export async function connectFleet(fleet: Fleet): Promise<Link> {
  const url = URL.canParse(fleet.url) ? new URL(fleet.url) : undefined;
  if (!url?.hostname || !["mqtt:", "mqtts:"].includes(url.protocol))
    throw new InputError("bad-option", `${option("fleet")} must be mqtt://HOST:PORT, or mqtts:// for TLS.`);
  if (url.password)
    throw new InputError("bad-option", "Others can read a password in a command. Put it in CORDON_MQTT_PASSWORD.");
  const name = fleet.names.find((each) => !SERIAL_NUMBER.test(each));
  if (name !== undefined)
    throw new InputError(
      "bad-option",
      `The name ${shown(name)} is no serial number: those have only A-Z, a-z, 0-9 and _.:-`,
    );
  const { connectAsync } = await import("mqtt");
  try {
    const client = await connectAsync(
      fleet.url,
      { password: fleet.password, connectTimeout: 10_000, keepalive: 5, queueQoSZero: false },
      false,
    );
    const link = new Vda5050(client, fleet);
    await client.subscribeAsync(fleet.names.map((each) => `+/v2/+/${each}/state`));
    return link;
  } catch (error) {
    const { message, code } = Object(error);
    throw new InputError("bad-option", `The broker at ${url.host} cannot be used: ${message || code}.`);
  }
}

class Vda5050 implements Link {
  private readonly inbox = new Inbox();
  private readonly vehicles: (Vehicle | undefined)[] = [];
  private orders = 0;

  constructor(
    private readonly client: MqttClient,
    private readonly fleet: Fleet,
  ) {
    // Nagle's algorithm would hold a release back for 40 ms.
    const hurry = (): void => void Object(client.stream).setNoDelay(true);
    hurry();
    // It connects again by itself, and until then the robots only stall.
    client.on("connect", hurry).on("error", () => undefined);
    client.on("message", (topic, payload, { retain }) => retain || this.hear(topic, String(payload)));
  }

  get time(): number {
    return performance.now() / 1000;
  }

  get isConnected(): boolean {
    return this.client.connected;
  }

  next(): Promise<readonly Report[]> {
    for (const vehicle of this.vehicles) if (vehicle) this.send(vehicle);
    return this.inbox.take();
  }

  begin(robot: number): void {
    const vehicle = this.vehicles[robot] as Vehicle;
    const { x, y } = vehicle.state.agvPosition;
    const orderId = `cordon-${Date.now().toString(36)}-${this.orders++}`;
    Object.assign(vehicle, {
      orderId,
      nodes: [{ step: -1, point: [x, y] }],
      known: 1,
      sent: 1,
      updateId: -1,
      wants: undefined,
    });
  }

  release(robot: number, moves: readonly Move[]): void {
    this.vehicles[robot]?.nodes.push(...moves);
  }

  cancel(robot: number): void {
    Object.assign(this.vehicles[robot] ?? {}, { nodes: [], known: 0, sent: 0, sentAt: 0, wants: "cancelOrder" });
  }

  charge(robot: number): void {
    Object.assign(this.vehicles[robot] ?? {}, { sentAt: 0, wants: "startCharging" });
  }

  close(): Promise<void> {
    return this.client.endAsync(!this.client.connected);
  }

  /** A message that is malformed, older than the last, or from another maker's vehicle of that name changes nothing. */
  private hear(topic: string, text: string): void {
    const { success, output: state } = v.safeParse(v.pipe(v.string(), v.parseJson(), STATE), text);
    const [, , manufacturer, serialNumber] = topic.split("/");
    if (!success || state.manufacturer !== manufacturer || state.serialNumber !== serialNumber) return;
    const robot = this.fleet.names.indexOf(serialNumber);
    const prefix = topic.slice(0, -"state".length);
    this.vehicles[robot] ??= {
      prefix,
      state,
      headerIds: {},
      orderId: "",
      nodes: [],
      known: 0,
      sent: 0,
      updateId: -1,
      sentAt: 0,
    };
    const vehicle = this.vehicles[robot];
    const before = vehicle.state;
    if (
      prefix !== vehicle.prefix ||
      (state !== before && (state.timestamp - before.timestamp || state.headerId - before.headerId) <= 0)
    )
      return;
    vehicle.state = state;
    const { agvPosition, nodeStates, lastNodeId, errors } = state;
    const isOurs = state.orderId === vehicle.orderId;
    if (isOurs && state.orderUpdateId === vehicle.updateId) vehicle.known = vehicle.sent;
    const isPassed =
      isOurs && lastNodeId.startsWith(`${vehicle.orderId}.`) && nodeStates.every(({ nodeId }) => nodeId !== lastNodeId);
    this.inbox.add({
      type: "state",
      robot,
      point: [agvPosition.x, agvPosition.y],
      charge: state.batteryState.batteryCharge / 100,
      step: isPassed ? vehicle.nodes[Number(lastNodeId.slice(vehicle.orderId.length + 1))]?.step : undefined,
      isIdle: nodeStates.length === 0 && !state.driving,
    });
    if (errors.some(({ errorType }) => BLOCKED.test(errorType))) this.inbox.add({ type: "blocked", robot });
    else if (errors.some(({ errorLevel }) => errorLevel === "FATAL")) this.inbox.add({ type: "fail", robot });
  }

  /** One update is under way at a time, since all that follow a lost one would be refused. */
  private send(vehicle: Vehicle): void {
    const { state, nodes, known, orderId, wants } = vehicle;
    const { charging, batteryCharge } = state.batteryState;
    const isNew = !charging && vehicle.sent === known && nodes.length > known;
    if (!isNew && this.time - vehicle.sentAt < RESEND) return;
    if (wants === "cancelOrder" && state.nodeStates.length > 0) this.act(vehicle, wants);
    else if (wants === "startCharging" && !charging && batteryCharge < 95) this.act(vehicle, wants);
    else if (nodes.length > known && charging) this.act(vehicle, "stopCharging");
    else if (nodes.length > known) {
      if (isNew) [vehicle.sent, vehicle.updateId] = [nodes.length, vehicle.updateId + 1];
      const indices = Array.from({ length: vehicle.sent - known + 1 }, (_, i) => known - 1 + i);
      const common = { released: true, actions: [] };
      this.publish(vehicle, "order", {
        orderId,
        orderUpdateId: vehicle.updateId,
        nodes: indices.map((i) => ({
          nodeId: `${orderId}.${i}`,
          sequenceId: 2 * i,
          ...common,
          nodePosition: this.positionOf(vehicle, nodes[i].point),
        })),
        edges: indices.slice(1).map((i) => ({
          edgeId: `${orderId}.to${i}`,
          sequenceId: 2 * i - 1,
          ...common,
          startNodeId: `${orderId}.${i - 1}`,
          endNodeId: `${orderId}.${i}`,
        })),
      });
    }
  }

  /** No angle is given, since a vehicle refuses a first node whose angle is not its own. */
  private positionOf({ state }: Vehicle, [x, y]: Point): object {
    const deviation = state.version.startsWith("2.0") ? "allowedDeviationXy" : "allowedDeviationXY";
    return { x, y, mapId: state.agvPosition.mapId, [deviation]: Math.max(this.fleet.tolerance, 0.01) };
  }

  private act(vehicle: Vehicle, actionType: string): void {
    const actions = [
      { actionType, actionId: `cordon-${Date.now().toString(36)}-${this.orders++}`, blockingType: "HARD" },
    ];
    // Some vehicles read the name that version 1 had.
    this.publish(vehicle, "instantActions", { actions, instantActions: actions });
  }

  private publish(vehicle: Vehicle, topic: string, body: object): void {
    const { version, manufacturer, serialNumber } = vehicle.state;
    const headerId = vehicle.headerIds[topic] ?? 0;
    [vehicle.headerIds[topic], vehicle.sentAt] = [headerId + 1, this.time];
    const header = { headerId, timestamp: new Date().toISOString(), version, manufacturer, serialNumber };
    if (this.isConnected) this.client.publish(vehicle.prefix + topic, JSON.stringify({ ...header, ...body }));
  }
}
