import { Change } from "../../src/change";
import { Comparison } from "../../src/change/comparison";
import { plan } from "../../src/core/plan";
import { expandRequirements } from "../../src/input";

/** A work order needs real designs, not good ones. */
export async function planOf(site, previous?) {
  return (await plan(await expandRequirements(site), { effort: 0.002, previous })).design;
}

export async function redesignOf(site, change: (previous) => object) {
  const previous = await planOf(site);
  return { previous, next: await planOf(change(previous), previous) };
}

class WholeChange extends Change {
  get scope() {
    return new Comparison(this.installed, this.design);
  }
}

/** As `compare`, with no host left out. */
export const compareWhole = (previous, next) => new WholeChange(previous, next, {});
