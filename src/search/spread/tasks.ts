/** What a thread can be told to do for the spread search. */
export const SPREAD_TASKS = {};
