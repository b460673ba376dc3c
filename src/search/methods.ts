import { draft } from "./construct/drafts.ts";
import { first } from "./construct/first.ts";
import { fromOneAgent } from "./construct/from-one-agent.ts";
import { multiStart } from "./construct/multi-start.ts";
import { annealLocal } from "./improve/anneal-local.ts";
import { annealWhole } from "./improve/anneal-whole.ts";
import { rebuild } from "./improve/rebuild.ts";
import type { Constructor, Operator } from "./operator.ts";

export const CONSTRUCTORS = { first, draft, multiStart, fromOneAgent } satisfies Record<string, Constructor>;

export const OPERATORS = { annealWhole, annealLocal, rebuild } satisfies Record<string, Operator>;

export type ConstructorName = keyof typeof CONSTRUCTORS;
export type OperatorName = keyof typeof OPERATORS;
