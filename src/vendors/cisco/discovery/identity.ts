// What a Cisco switch says of itself.
import { type Reader, type Reading, splitBlocks, fieldIn, wwnIn } from "../../reader/reader";

/** The part numbers of the blades that hold ports. */
const LINE_CARD = /^DS-X9(?!7-|\d+-(SF|FAB))/;

/** From `MDS 9148T 48X32G FC (1 RU) Chassis`. */
function readChassis(description: string | undefined): Reading {
  const [, family, number] = /(MDS|Nexus|UCS) ?(?:\d+ C)?(\w[\w-]*)/.exec(description ?? "") ?? [];
  return family
    ? { model: `${family}-${number}`, isDirector: family === "MDS" && /^9[57]/.test(number) }
    : {};
}

export const VERSION: Reader = {
  command: "show version",
  opening: /^Cisco (Nexus Operating System|Storage Area Networking)/,
  read({ lines }) {
    const name = fieldIn(lines, /^\s*Device name: *(\S+)/);
    const firmware = fieldIn(lines, /^\s*(?:system|NXOS): +version (\S+)/);
    return {
      ...readChassis(fieldIn(lines, /^\s*cisco (.*) [Cc]hassis/)),
      name,
      firmware,
      hasEnd: name !== undefined,
    };
  },
};

export const INVENTORY: Reader = {
  command: "show inventory",
  opening: /^NAME: "Chassis"/,
  read({ lines }) {
    const blades = splitBlocks(lines, /^\s*NAME:/).flatMap((block) => {
      const slot = fieldIn(block, /NAME: "Slot (\d+)"/);
      const model = fieldIn(block, /PID: *([^\s,]+)/) ?? "";
      return slot && LINE_CARD.test(model) ? [{ slot: Number(slot), model }] : [];
    });
    return { ...readChassis(fieldIn(lines, /NAME: "Chassis", +DESCR: "(.*)"/)), blades };
  },
};

export const MODULES: Reader = {
  command: "show module",
  opening: /^Mod +Ports +Module-Type/,
  read: ({ lines }) => ({
    blades: lines.flatMap(({ text }) => {
      const [, slot, ports, model] = /^\s*(\d+) +(\d+) .* (DS-\S+)/.exec(text) ?? [];
      return slot && LINE_CARD.test(model)
        ? [{ slot: Number(slot), model, ports: Number(ports) }]
        : [];
    }),
  }),
};

export const SWITCH_WWN: Reader = {
  command: "show wwn switch",
  opening: /^Switch WWN is/,
  read: ({ lines }) => ({ wwn: wwnIn(fieldIn(lines, /Switch WWN is (.*)/)), hasEnd: true }),
};

export const FEATURES: Reader = {
  command: "show feature",
  opening: /^Feature Name +Instance/,
  read: ({ lines }) =>
    fieldIn(lines, /^\s*npv +\d+ +(\w+)/) === "enabled" ? { isGateway: true } : {},
};

export const PORT_LICENSES: Reader = {
  command: "show port-license",
  opening: /^Available port activation licenses/,
  read({ lines }) {
    const spare = fieldIn(lines, /Available port activation licenses are (\d+)/);
    const acquired = lines.filter(({ text }) => /^\s*fc[\d/]+ .*\sacquired$/.test(text)).length;
    return spare === undefined ? {} : { licensedPorts: acquired + Number(spare) };
  },
};
