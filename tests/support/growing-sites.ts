// Sites of the benchmark's families, drawn from a seed, and the steps by which each grows tenfold.
import { Random } from "../../src/designer/random";
import { readCase } from "./cases";

/** In MB/s. With the headroom, it is all that a 16G host's port can carry if its other one fails. */
const MOST_BY_SPEED = { "16G": 1250, "32G": 2500 };
const BLADES_PER_GATEWAY = 24;

const MODERN = {
  catalog: "modern-200",
  policy: {},
  arraySpeed: "32G",
  hostsPerArray: 40,
  arraysPerHost: [1, 2],
  bandwidth: [50, 280],
  largestGroup: 12,
  clusters: false,
  bladeShare: 0,
  sites: [undefined] as (string | undefined)[],
  siteLink: {},
};
const ENTERPRISE = {
  ...MODERN,
  catalog: "enterprise-core-edge-200",
  hostsPerArray: 60,
  bandwidth: [50, 230],
  largestGroup: 24,
  clusters: true,
};
const TRAITS = {
  modern: MODERN,
  busy: {
    ...MODERN,
    arraySpeed: "64G",
    hostsPerArray: 20,
    arraysPerHost: [2, 3],
    bandwidth: [150, 700],
    largestGroup: 8,
  },
  "core-edge": {
    ...ENTERPRISE,
    policy: { topology: "core-edge", maxOversubscription: 7, maxFanIn: 64 },
  },
  resilient: { ...ENTERPRISE, policy: { topology: "core-edge", cores: 2 }, bladeShare: 0.25 },
  blades: { ...ENTERPRISE, bladeShare: 0.5 },
  metro: {
    ...ENTERPRISE,
    policy: { topology: "core-edge" },
    sites: ["east", "west"],
    siteLink: { distance: 20, cost: 9000, speed: "16G", max: 6 },
  },
  halls: {
    ...ENTERPRISE,
    sites: ["hall1", "hall2", "hall3"],
    siteLink: { distance: 0.3, cost: 1200, max: 16 },
  },
};

export type SiteKind = keyof typeof TRAITS;

const numbered = (prefix: string, index: number) => `${prefix}${`${index + 1}`.padStart(3, "0")}`;

/** Hosts come in groups that use the same arrays, each about as heavily as its neighbours. */
export function drawSite(kind: SiteKind, hostCount: number, seed: number): any {
  const traits = TRAITS[kind];
  const { sites } = traits;
  const random = new Random(seed);
  const between = ([least, most]: number[]) => least + random.below(most - least + 1);
  const arrays = Array.from(
    { length: Math.max(sites.length, Math.ceil(hostCount / traits.hostsPerArray)) },
    (_, index) => ({
      name: numbered("array", index),
      site: sites[index % sites.length],
      ports: 16,
      speed: traits.arraySpeed,
      controllers: 2,
    }),
  );
  const backups = traits.clusters ? [] : [{ name: "backup", ports: 8, speed: "32G" }];
  const loads = new Map(arrays.map((array) => [array, 0]));
  /** The emptier of two, so that no array is asked for more than its ports carry. */
  const pickArray = (among: typeof arrays) => {
    const one = random.pick(among);
    const other = random.pick(among);
    return loads.get(one)! <= loads.get(other)! ? one : other;
  };

  const hosts: any[] = [];
  const flows: any[] = [];
  const gateways: any[] = [];
  let blades = 0;
  for (let group = 0; hosts.length < hostCount; group++) {
    const site = random.pick(sites);
    const speed = random.chance(0.3) ? "16G" : "32G";
    const isBlades = random.chance(traits.bladeShare);
    const own = pickArray(arrays.filter((array) => array.site === site));
    const others = Array.from({ length: between(traits.arraysPerHost) - 1 }, () =>
      pickArray(arrays),
    );
    const used = [...new Set([own, ...others])];
    const usual = between(traits.bandwidth);
    const backup = random.chance(0.25) ? backups[0] : undefined;
    const size = Math.min(between([2, traits.largestGroup]), hostCount - hosts.length);
    for (let member = 0; member < size; member++) {
      const name = numbered("host", hosts.length);
      const chassis = isBlades && numbered("chassis", Math.floor(blades++ / BLADES_PER_GATEWAY));
      const via = chassis ? [`${chassis}-A`, `${chassis}-B`] : undefined;
      if (via && !gateways.some((gateway) => gateway.name === via[0]))
        for (const fabric of ["A", "B"])
          gateways.push({
            name: `${chassis}-${fabric}`,
            fabric,
            uplinks: 4,
            speed: "32G",
            bundle: true,
          });
      const cluster = traits.clusters ? numbered("cluster", group) : undefined;
      hosts.push({ name, ports: 2, speed, site, via, cluster });
      for (const array of used) {
        const share = traits.clusters && array !== own ? 0.3 : 1;
        const wanted = share * usual * (0.7 + 0.6 * random.fraction());
        const bandwidth = Math.floor(Math.min(wanted, MOST_BY_SPEED[speed] / used.length));
        loads.set(array, loads.get(array)! + bandwidth);
        flows.push({ host: name, device: array.name, bandwidth });
      }
      if (backup) flows.push({ host: name, device: backup.name, bandwidth: between([20, 60]) });
    }
  }
  const siteLinks = sites
    .slice(1)
    .map((site, index) => ({ between: [sites[index], site], ...traits.siteLink }));
  const drawn = {
    catalog: readCase(traits.catalog).catalog,
    policy: { headroom: 0.2, ...traits.policy },
    siteLinks,
    gateways,
    hosts,
    devices: [...arrays, ...backups],
    flows,
  };
  // The copy leaves out what is undefined.
  return JSON.parse(JSON.stringify(drawn));
}

/**
 * The site with its first hosts alone. A gateway comes with its first blade. The devices are all
 * there from the start, or else each comes with its first flow.
 */
export function firstHosts(site: any, count: number, hasAllDevices = true): any {
  const hosts = site.hosts.slice(0, count);
  const devices = new Set(site.devices.map(({ name }) => name));
  const initiators = new Set([...hosts.map(({ name }) => name), ...devices]);
  const flows = site.flows.filter(({ host }) => initiators.has(host));
  const named = new Set([
    ...flows.flatMap(({ host, device }) => [host, device]),
    ...hosts.flatMap(({ via }) => via ?? []),
  ]);
  return {
    ...site,
    gateways: site.gateways?.filter(({ name }) => named.has(name)),
    hosts,
    devices: site.devices.filter(({ name }) => hasAllDevices || named.has(name)),
    flows,
  };
}

/** The whole requirements at a tenth of the hosts, and after each step of so many more. */
export function growTenfold(site: any, step: number, hasAllDevices = true): any[] {
  const last = site.hosts.length;
  const counts: number[] = [];
  for (let count = Math.round(last / 10); count < last; count += step) counts.push(count);
  return [...counts, last].map((count) => firstHosts(site, count, hasAllDevices));
}
