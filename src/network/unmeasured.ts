// On an imported fabric, a flow of bandwidth 0 is not idle: nobody has measured it. No load that
// Appia works out includes such a flow, so nothing may say that it fits.
import type { Design, FlowSummary } from "../model/design";
import { formatCount } from "../model/units";

function isUnmeasured({ bandwidth, periods = {} }: FlowSummary): boolean {
  return bandwidth === 0 && Object.values(periods).every((figures) => figures.bandwidth === 0);
}

export function unmeasuredFlows<Flow extends FlowSummary>({
  imported,
  flows,
}: Pick<Design, "imported"> & { flows: Flow[] }): Flow[] {
  return imported ? flows.filter(isUnmeasured) : [];
}

export function describeUnmeasured(count: number): string {
  return `The loads leave out ${formatCount(count, "unmeasured flow")}, so cables may be fuller than Appia can tell.`;
}
