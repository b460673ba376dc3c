import type { Annealer } from "./annealer.ts";
import { tune } from "./tune.ts";

export function usualPrice(agents: number): number {
  return tune.L0 / agents ** tune.LE;
}

/** Leads an annealer from hot to cold, and sets the prices so that in the end nothing is missed. */
export class Cooling {
  private readonly annealer: Annealer;
  private readonly floor: number;
  private progress = 0;
  private closing = false;

  constructor(annealer: Annealer) {
    this.annealer = annealer;
    this.floor = usualPrice(annealer.chain.agents);
    annealer.priceScale = this.floor;
    annealer.temperature = tune.T0;
  }

  /** `progress` runs from 0 to 1. */
  moveTo(progress: number): void {
    const { annealer, floor } = this;
    const { visits, prices } = annealer.coverage;
    const elapsed = progress - this.progress;
    if (elapsed < 1 / tune.EP) return;
    this.progress = progress;
    annealer.temperature = tune.T0 * (tune.T1 / tune.T0) ** progress;
    if (this.closing) return;
    const late = progress > tune.F1;
    const rise = elapsed * tune.UP * (late ? tune.FU : 1);
    const decay = late ? 0 : elapsed * tune.DN;
    for (let v = 0; v < visits.length; v++) prices[v] += visits[v] === 0 ? rise : decay * (floor - prices[v]);
    if (progress > tune.F2) this.close();
    annealer.listMissed();
  }

  close(): void {
    if (this.closing) return;
    this.closing = true;
    const { annealer } = this;
    annealer.visitMissed();
    annealer.coverage.prices.fill(1000);
    annealer.bridges.weightCap = 1.5 * this.floor;
    annealer.keepIfShorter(1);
  }
}
