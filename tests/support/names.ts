const LEGAL = /^[A-Za-z][A-Za-z0-9_]{0,62}$/;
/** Prefixes that change what a zone means to a switch. */
const RESERVED = /^(lsan_|qos[hml]|bfa_|ti_|broadcast)/i;

/** Whether both vendors take `name` for an ordinary alias, zone or zone set. */
export function isSwitchName(name: string): boolean {
  return LEGAL.test(name) && !RESERVED.test(name);
}
