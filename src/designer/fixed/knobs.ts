export const K: Record<string, number> = {
  wReroute: 20, wCables: 25, wEndpoint: 10, wSeat: 30, wTrunk: 10, wNode: 3,
  t0: 0.4, t1: 0.05, toll: 1.5, rebate: 0.7, mu0: 1, mu1: 2, miss0: 5, miss1: 8, haste: 2, only: 0.2, swap: 0.7, explore: 0.7,
  ...JSON.parse(process.env.K ?? "{}"),
};
