import type { Schedule } from "./schedule.ts";

export const TURN_SCHEDULES: Schedule[] = [];
