// Sites that are too large, or too regular, to keep as files. The same arguments give the same
// site.
import { Random } from "../../src/designer/random";
import { readCase } from "./cases";

const named = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
const hostsOf = (count: number) =>
  named("host", count).map((name) => ({ name, ports: 2, speed: "32G" }));
const arraysOf = (count: number, ports: number) =>
  named("array", count).map((name) => ({ name, ports, speed: "32G", controllers: 2 }));
const terms = () => ({ catalog: readCase("modern-200").catalog, policy: { headroom: 0.2 } });

const HOSTS_PER_ARRAY = 80;
const HOSTS_PER_BACKUP = 400;
const LARGEST_CLUSTER = 16;

/**
 * Like the `modern` cases: clusters of hosts that use one or two arrays, and now and then a backup
 * device.
 */
export function modernSite(hostCount: number, seed = 1): any {
  const random = new Random(seed);
  const hosts = hostsOf(hostCount);
  const arrays = arraysOf(Math.ceil(hostCount / HOSTS_PER_ARRAY), 32);
  const backups = named("backup", Math.ceil(hostCount / HOSTS_PER_BACKUP)).map((name) => ({
    name,
    ports: 8,
    speed: "32G",
  }));
  const flows: object[] = [];
  for (let first = 0; first < hostCount;) {
    const cluster = hosts.slice(first, first + 1 + random.below(LARGEST_CLUSTER));
    const own = new Set([
      arrays[Math.floor(first / HOSTS_PER_ARRAY)],
      ...(random.chance() ? [random.pick(arrays)] : []),
    ]);
    const backup = random.chance(0.3) && backups[Math.floor(first / HOSTS_PER_BACKUP)];
    for (const { name: host } of cluster) {
      for (const { name: device } of own)
        flows.push({ host, device, bandwidth: 50 + random.below(250) });
      if (backup) flows.push({ host, device: backup.name, bandwidth: 20 + random.below(40) });
    }
    first += cluster.length;
  }
  return { ...terms(), hosts, devices: [...arrays, ...backups], flows };
}

/**
 * An array for every 50 hosts, on the Brocade catalog and the default policy. The hosts of a
 * cluster use their own array, and others at random, up to `mostArrays` in all.
 */
export function brocadeSite(hostCount: number, mostArrays: number, seed = 23): any {
  const random = new Random(seed);
  const hosts = hostsOf(hostCount);
  const devices = arraysOf(Math.ceil(hostCount / 50), 16);
  const flows: object[] = [];
  for (let first = 0; first < hostCount;) {
    const cluster = hosts.slice(first, first + 1 + random.below(LARGEST_CLUSTER));
    const others = Array.from({ length: random.below(mostArrays) }, () => random.pick(devices));
    for (const { name: device } of new Set([devices[Math.floor(first / 50)], ...others]))
      for (const { name: host } of cluster)
        flows.push({ host, device, bandwidth: 50 + random.below(150) });
    first += cluster.length;
  }
  return { catalog: "brocade", hosts, devices, flows };
}

/**
 * Every host uses every array, with `bandwidth` MB/s to each. No seating keeps such traffic off the
 * ISLs.
 */
export function meshedSite(hostCount: number, arrayCount: number, bandwidth: number): any {
  const flows = [{ host: `host[1-${hostCount}]`, device: `array[1-${arrayCount}]`, bandwidth }];
  return { ...terms(), hosts: hostsOf(hostCount), devices: arraysOf(arrayCount, 16), flows };
}
