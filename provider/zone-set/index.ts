// `ZoneSet` is the one resource that acts. `check` and `diff` never connect, so a preview cannot
// change a switch.
//
// The engine checks a resource before it updates it, in the same process. So `check` takes out of
// the inputs all that the stack need not store, such as consent, and keeps it here for the run.
import type * as pulumi from "@pulumi/pulumi";
import { isSameData } from "../../src/model/collections";
import { NO_CONTEXT } from "../../src/push/context";
import { type Handler, hasUnknown, reveal, splitUrn } from "../engine";
import { report } from "../review";
import { isWatchOutdated } from "./cabling";
import { type ProgramInputs, checkZoneSet } from "./check";
import { readMemory } from "./migration";
import { listNotices } from "./notices";
import { OtherIslands } from "./other-islands";
import { refreshCables } from "./refresh-cables";
import { refreshZones } from "./refresh-zones";
import { type Inputs, type Outputs, type Request, seal, sealInputs } from "./state";
import { needsRetry, updateZoneSet } from "./update";
import { withdraw } from "./withdraw";

export function zoneSetHandler(): Required<Handler> {
  const requests = new Map<pulumi.URN, Request>();
  const requestFor = (urn: pulumi.URN): Request =>
    requests.get(urn) ?? { context: NO_CONTEXT, otherLogins: {}, islandChecks: [] };
  const otherIslands = new OtherIslands();

  return {
    check(urn, olds, news) {
      const { result, request } = checkZoneSet(reveal(olds), reveal<ProgramInputs>(news));
      requests.set(urn, request);
      return Promise.resolve(result);
    },

    async diff(_id, urn, olds, news) {
      // A refresh checks nothing, and asks only whether what it has read differs.
      if (!requests.has(urn)) return {};
      const state = reveal<Outputs>(olds);
      const inputs = reveal<Inputs>(news);
      const request = requestFor(urn);
      const memory = readMemory(state);
      // The engine cannot know these reasons, and a refresh makes it forget that a push failed.
      const mustUpdate =
        otherIslands.findRefusal(urn) !== undefined ||
        (inputs.push !== undefined && needsRetry(memory)) ||
        (!hasUnknown(request.otherLogins) && isWatchOutdated(state, request));
      const stored = sealInputs({ ...state, strays: inputs.strays });
      const willUpdate = mustUpdate || !isSameData(stored, sealInputs(inputs));
      const willPush = willUpdate && !request.context.isPreview;
      for (const notice of listNotices(state, memory, inputs, request, willPush))
        await report(urn, notice);
      return mustUpdate ? { changes: true } : {};
    },

    async create(urn, news) {
      const outs = await updateZoneSet(urn, undefined, reveal(news), requestFor(urn), otherIslands);
      return { id: splitUrn(urn).name, outs };
    },

    async update(_id, urn, olds, news) {
      const state = reveal<Outputs>(olds);
      return { outs: await updateZoneSet(urn, state, reveal(news), requestFor(urn), otherIslands) };
    },

    async read(id, urn, props) {
      const state = reveal<Outputs>(props);
      if (!state.push && !state.logins) return { id, props: seal(state) };
      const refreshed = {
        ...(await refreshZones(urn, state)),
        ...(await refreshCables(urn, state)),
      };
      otherIslands.noteRefresh(urn, refreshed.memory);
      return { id, props: seal(refreshed), inputs: sealInputs(refreshed) };
    },

    async delete(_id, urn, props) {
      const state = reveal<Outputs>(props);
      // An update that renames a Fabric or joins two islands deletes a ZoneSet whose zones another
      // one has taken over.
      const others = [...requests].filter(([other]) => other !== urn);
      const stillZoned = new Set(others.flatMap(([, { context }]) => context.members));
      if (state.removeZonesOnDestroy) await withdraw(state, stillZoned);
    },
  };
}
