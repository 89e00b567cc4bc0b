import type { Command } from "commander";
import { explain } from "../../estate/why";
import { designedView } from "../../estate/why/designed";
import { installedView } from "../../estate/why/installed";
import { loadDesign } from "../../installed";
import { suggest } from "../../input/suggest";
import { InputError } from "../../model/errors";
import type { Endpoint } from "../../model/requirements";
import { formatReaches } from "../../output/why";
import { type EstateFlags, loadEstate, withEstateFlags } from "../flags/captures";
import { openRequirements } from "../requirements";

interface Flags extends EstateFlags {
  captures?: string[];
}

export function addWhyCommand(program: Command): void {
  const command = program
    .command("why")
    .description("show the paths between a host and a device, or what keeps them apart")
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "the design; nodes and cables alone will do")
    .argument("<host>", "a host, or a device that replicates to another")
    .argument("<device>", "a device")
    .option(
      "--captures <capture...>",
      "answer for the real fabric, from these terminal logs or folders",
    );
  withEstateFlags(command).action(why);
}

async function why(
  file: string,
  designFile: string,
  hostName: string,
  deviceName: string,
  flags: Flags,
): Promise<void> {
  const requirements = await openRequirements(file);
  const stated = loadDesign(designFile, requirements);
  const find = (name: string, among: Endpoint[], noun: string): Endpoint => {
    const endpoint = among.find((each) => each.name === name);
    if (endpoint) return endpoint;
    const advice = suggest(
      name,
      among.map((each) => each.name),
    );
    throw new InputError([`${file} has no ${noun} ${JSON.stringify(name)}. ${advice}`]);
  };
  const host = find(hostName, [...requirements.hosts, ...requirements.devices], "host");
  const device = find(deviceName, requirements.devices, "device");
  if (flags.captures) {
    const view = installedView(
      await loadEstate(flags.captures, flags),
      requirements.flows,
      host,
      device,
    );
    const unknown = [view.host, view.device].find(({ ports }) => ports.length === 0);
    if (unknown)
      throw new InputError([
        `Nothing shows which WWPNs are ${unknown.name}'s. List them in ${file}, or use --hosts.`,
      ]);
    process.stdout.write(formatReaches(host.name, device.name, explain(view)));
  } else {
    const view = designedView(stated, requirements, host, device);
    process.stdout.write(formatReaches(host.name, device.name, explain(view)));
  }
}
