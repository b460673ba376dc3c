export const EXIT = { done: 0, invalidPlan: 1, badInput: 2, bug: 70, interrupted: 130, terminated: 143 } as const;
