// What the provider does for each type of resource.
import type * as pulumi from "@pulumi/pulumi";
import { concealing } from "./conceal";
import { designHandler } from "./design";
import { guardAgainstRenaming } from "./design/renaming";
import { guardAgainstReplacement } from "./design/replacement";
import { type Handler, plainError, splitUrn } from "./engine";
import { zoneSetHandler } from "./zone-set";

/**
 * A switch, hub, port, cable or zone changes nothing by itself: it is a record, for people to
 * review and act on.
 */
const RECORD: Required<Handler> = {
  check: async (_urn, _olds, inputs) => ({ inputs }),
  // With no verdict, the engine compares the fields itself.
  diff: async () => ({}),
  create: async (urn, outs) => ({ id: splitUrn(urn).name, outs }),
  read: async (id, _urn, props) => ({ id, props }),
  update: async (_id, _urn, _olds, outs) => ({ outs }),
  delete: async () => {},
};

/** For one run of the engine, since the guards remember what it has checked. */
export function createHandlers(): Required<Handler> {
  const handlers = new Map<string, Handler>([
    ["appia:index:Design", designHandler()],
    ["appia:index:ZoneSet", zoneSetHandler()],
  ]);
  const findHandler = (urn: pulumi.URN): Required<Handler> => ({
    ...RECORD,
    ...handlers.get(splitUrn(urn).type),
  });
  const byType: Required<Handler> = {
    check: guardAgainstReplacement((urn, olds, news) => findHandler(urn).check(urn, olds, news)),
    diff: (id, urn, olds, news) => findHandler(urn).diff(id, urn, olds, news),
    create: (urn, inputs) => findHandler(urn).create(urn, inputs),
    read: async (id, urn, props?: object) =>
      isImport(props) ? refuseImport() : findHandler(urn).read(id, urn, props),
    update: (id, urn, olds, news) => findHandler(urn).update(id, urn, olds, news),
    delete: (id, urn, props) => findHandler(urn).delete(id, urn, props),
  };
  return concealing(guardAgainstRenaming(byType));
}

/** A refresh reads a resource that has a state, and an import one that has none. */
function isImport(state: object = {}): boolean {
  return Object.keys(state).length === 0;
}

function refuseImport(): never {
  throw plainError(
    "A fabric is adopted whole, not part by part. Run `appia import CAPTURES --out DIR` on your switches' output, " +
      "and give the Fabric the two files that it writes, as `requirementsFile` and `installed`.",
  );
}
