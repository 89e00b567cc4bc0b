// What aliases, zones' names and symbolic names say of whose a port is.

const PREFIX = /^(a|b|z|al|ali|alias|da|zn|zone|fab[ab])[_-](?=[a-z])/i;
const SUFFIX = /[_-](al|ali|alias|da)$/i;
const CONTROLLER =
  "ct\\d|c\\d(?!\\d)|sp[ab]|(?:ctl|ctrl|ctlr|controller|node)[_-]?[ab\\d](?!\\d)|n\\d(?!\\d)";
const PORT =
  "(?:v?hba|vmhba|v?fcs?|fcp|wwp?n|port|(?:fc[_-]?)?lif|slot|pci|sp[ab]|[ps])[_-]?\\d{1,2}[a-h]?|v?hba[ab]?|fab(?:ric)?[_-]?[ab12]";
/**
 * One word that tells a port from the others of its owner: `hba0`, `ct1`, `n0s3p1`, `0c`, `CL1A`,
 * `B`.
 */
const PORT_WORD = `(?:${PORT})+|h(?:ost)?\\d|cl\\d[_-]?[a-z]|\\d[a-h]|[ab]\\d?`;
const HOST_PORT_WORD = new RegExp(`[_-](?:${PORT_WORD})$`, "i");
/** `node1` and `n2` tell an array's controllers apart, but are the names of a cluster's hosts. */
const ARRAY_PORT_WORD = new RegExp(`[_-](?:(?:${CONTROLLER})(?:${PORT})*|${PORT_WORD})$`, "i");
const CONTROLLER_WORD = new RegExp(`[_-](${CONTROLLER})`, "i");
const JOINED_PORT_WORD = /(?<=\d)(?:v?hba|vmhba|fc|p)\d$/i;
const FROM_ADAPTER_WORD = /[_-](?:v?hba|vmhba)\d.*$/i;
const PORT_NUMBER = /[_-]\d$/;

/**
 * An alias without the words that name the port: `esx01` from `esx01_hba0`. A bare digit counts as
 * such a word only if `mayEndInNumber`, since it may as well be the host's.
 */
export function stripPortWords(
  alias: string,
  { isArray, mayEndInNumber }: { isArray: boolean; mayEndInNumber: boolean },
): string {
  const whole = alias.replace(PREFIX, "").replace(SUFFIX, "");
  if (FROM_ADAPTER_WORD.test(whole))
    return whole.replace(FROM_ADAPTER_WORD, "").replace(/(?<=\d)[_-](fab)?[ab]$/i, "");
  const portWord = isArray ? ARRAY_PORT_WORD : HOST_PORT_WORD;
  let stem = mayEndInNumber && !portWord.test(whole) ? whole.replace(PORT_NUMBER, "") : whole;
  // A host's name keeps its number: `rack_a1_p0` is a port of `rack_a1`.
  const keepsNumber = (): boolean =>
    isArray || stem === whole || /\d/.test(stem.replace(portWord, ""));
  while (portWord.test(stem) && keepsNumber()) stem = stem.replace(portWord, "");
  return (stem === whole ? stem.replace(JOINED_PORT_WORD, "") : stem) || alias;
}

/** The host that a zone such as `z_esx01_hba0_pure01` is named for. */
export function hostInZoneName(zone: string): string | undefined {
  return FROM_ADAPTER_WORD.test(zone)
    ? zone.replace(PREFIX, "").replace(FROM_ADAPTER_WORD, "")
    : undefined;
}

/** Emulex drivers register `HN:` and the host's name, whose case means nothing. */
export function hostInSymbol(nodeSymbol: string | undefined): string | undefined {
  const name = /\bHN:([A-Za-z][\w-]*)/.exec(nodeSymbol ?? "")?.[1].toLowerCase();
  return name === "localhost" ? undefined : name;
}

export function controllerInAlias(alias: string | undefined): string | undefined {
  return CONTROLLER_WORD.exec(alias ?? "")?.[1].toLowerCase();
}

export function soundsLikeTape(text: string): boolean {
  return /ultrium|ult3580|\b0?3592|t10000|scalar|(^|[\W_])(lto|tape|vtl)/i.test(text);
}

/** The whole words that all of `names` begin with, or else end with. */
export function commonPart(names: readonly string[]): string {
  const start = commonStart(names.map((name) => name.split(/(?=[_-])/)));
  const end = commonStart(names.map((name) => name.split(/(?<=[_-])/).reverse())).reverse();
  return (start.length > 0 ? start : end).join("");
}

function commonStart([first, ...rest]: string[][]): string[] {
  const differs = first.findIndex((word, at) =>
    rest.some((words) => words[at]?.toLowerCase() !== word.toLowerCase()),
  );
  return first.slice(0, differs < 0 ? undefined : differs);
}
