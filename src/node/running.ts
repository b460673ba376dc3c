// A run under Node: its link, its journal, and new plans on threads.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, truncateSync } from "node:fs";
import { InputError, option } from "../base/input-error.ts";
import type { GraphInput } from "../network/graph-input.ts";
import { isOnEarth } from "../network/metres.ts";
import { callback, checkOptions, custom, pick, type Table, TEXT, type ValuesOf } from "../options/kinds.ts";
import { RUNNING, SIMULATION } from "../options/running.ts";
import type { Plan } from "../planner/document/schema.ts";
import { isFitted } from "../planner/fitted/network.ts";
import { openPlan } from "../planner/job.ts";
import type { Link } from "../run/link.ts";
import type { Planner } from "../run/recover.ts";
import { Simulator } from "../run/simulator.ts";
import { RunState } from "../run/state.ts";
import { type Journal, type RunResult, SUPERVISOR_OPTIONS, Supervisor } from "../run/supervisor.ts";
import { connectFleet } from "../run/vda5050.ts";
import { fileError } from "./files.ts";
import { planOnThreads } from "./planning.ts";

const RUN_OPTIONS = {
  ...RUNNING,
  ...SIMULATION,
  ...SUPERVISOR_OPTIONS,
  /** A file. The same call with the same journal goes on where the run stopped. */
  journal: TEXT,
  /** Your own robots, in place of `fleet` or `simulate`. */
  link: custom<Link>("a link", (value) => "release" in Object(value)),
  /** @internal */
  onState: callback<(state: RunState) => void | Promise<void>>(),
} satisfies Table;

export type RunOptions = ValuesOf<typeof RUN_OPTIONS>;

/**
 * Drives a fleet through a plan for a site, and plans again after each mishap.
 *
 * @throws {InputError} If the plan is not valid, or the fleet cannot be reached. Nothing has moved then.
 */
export async function run(site: GraphInput, plan: Plan, options: RunOptions): Promise<RunResult> {
  checkOptions("run", options, RUN_OPTIONS);
  const {
    fleet,
    simulate,
    iterations,
    seed,
    timeLimitMs = iterations === undefined ? 1000 * RUNNING.timeLimitMs.default : undefined,
  } = options;
  if ([fleet, simulate, options.link].filter(Boolean).length !== 1)
    throw new InputError("bad-option", `Say what to drive, with either ${option("simulate")} or ${option("fleet")}.`);
  const [idle] = simulate ? [] : Object.keys(pick(options, SIMULATION));
  if (idle) throw new InputError("bad-option", `${option(idle)} is only for ${option("simulate")}.`);
  const opened = openPlan(site, plan);
  const { network } = opened;
  if (!isFitted(network))
    throw new InputError(
      "unsupported",
      `A run needs a plan for a floor or a field, with a share as its ${option("coverage")}. \`cordon dispatch\` releases any other.`,
    );
  if (fleet && isOnEarth(network.mapSettings.field))
    throw new InputError(
      "unsupported",
      `Vehicles know their own map's metres, and this field is in degrees. Plan it with ${option("crs")} local.`,
    );

  const state = new RunState(site, { ...opened, network });
  const journal =
    options.journal === undefined ? undefined : openJournal(options.journal, opened.plan, simulate === true);
  for (const event of journal?.events ?? []) state.apply(event);
  await options.onState?.(state);
  const names = state.starts.map((_, robot) => state.nameOf(robot));
  const link = fleet
    ? await connectFleet({
        url: fleet,
        password: process.env.CORDON_MQTT_PASSWORD,
        names,
        tolerance: network.mapSettings.tolerance,
      })
    : (options.link ?? new Simulator(state, options));
  const planner: Planner = (input, rest) =>
    planOnThreads(input, { ...rest, timeLimitMs, iterations, seed, threads: iterations === undefined ? undefined : 1 });
  return new Supervisor(state, link, planner, { ...options, journal }).run().finally(() => link.close());
}

/** JSON lines, of which the first names the plan. */
function openJournal(path: string, { positions, map }: Plan, isSimulated: boolean): Journal {
  const plan = createHash("sha256")
    .update(JSON.stringify([positions, map?.places]))
    .digest("hex");
  const header = `${JSON.stringify({ format: "cordon-journal", version: 1, plan, isSimulated })}\n`;
  try {
    const text = existsSync(path) ? readFileSync(path, "utf8") : "";
    if (!text.startsWith(header) && !header.startsWith(text))
      throw new InputError(
        "bad-file",
        `${path} is not the journal of this plan and these robots. Name another ${option("journal")}.`,
      );
    // A kill may have cut the last line short.
    const whole = text.slice(0, text.lastIndexOf("\n") + 1);
    const events = whole
      .split("\n")
      .slice(1, -1)
      .map((line) => JSON.parse(line));
    if (text) truncateSync(path, Buffer.byteLength(whole));
    appendFileSync(path, whole ? "" : header);
    return { events, append: (event) => appendFileSync(path, `${JSON.stringify(event)}\n`) };
  } catch (error) {
    if (error instanceof SyntaxError)
      throw new InputError("bad-file", `The journal ${path} is damaged: ${error.message}.`);
    throw error instanceof InputError ? error : fileError("write", path, error);
  }
}
