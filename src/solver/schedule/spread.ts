import type { Schedule } from "./schedule.ts";

export const SPREAD_SCHEDULES: Schedule[] = [];
