// A sketch decides which ports each route joins and which terminals share a node, and only estimates the ISLs.
// Its moves are ten times as quick as a draft's, so it does the partitioning, and the draft does the cabling.
import { sumOf, upTo } from "../../../model/collections";
import type { Pair } from "../../problem";
import type { Random } from "../../random";
import type { Draft } from "../draft";
import { Modules } from "./modules";
import { Moves } from "./moves";
import { Seating } from "./seating";

/** The work that a move counts for, beside the routes that it looks at. */
const MOVE_WORK = 38;
/** The temperature, as a share of `heat`, falls from the first to the second. */
const HOT = 0.7;
const COLD = 0.2;
/** The price of a whole port's worth of overload, in ports, rises from the first to the second. */
const MILD_OVERLOAD = 4;
const HARSH_OVERLOAD = 13;
const HUB_STEP = 0.3;

export class Sketch {
  readonly modules: Modules;
  readonly seating: Seating;
  /** The grade of its loops, or −1. */
  readonly hubGrade: number;
  private readonly moves: Moves;
  /** The price of a switch port, and the mean MB/s of a port and of a route. */
  private readonly portPrice: number;
  private readonly portSpeed: number;
  private readonly meanLoad: number;
  private temperature = 0;
  private overloadPrice = 0;

  /** It starts with each route between its `ends`, and each terminal by itself. */
  constructor(
    private readonly draft: Draft,
    private readonly random: Random,
    readonly switchGrade: number,
    ends: Pair[],
  ) {
    const { problem, grades, routes, tariff } = draft;
    const switches = grades.all[switchGrade];
    const hubs = upTo(grades.cable).filter((grade) => !grades.all[grade].isSwitch);
    this.hubGrade = hubs.length > 0 ? random.pick(hubs) : -1;
    this.modules = new Modules(problem, switches, grades.all[this.hubGrade]);
    this.seating = new Seating(problem, routes.load, switches.speed, this.modules);
    this.moves = new Moves(problem, routes, this.seating, this.modules, random);
    this.portPrice = tariff.portPrice;
    this.portSpeed = sumOf(this.seating.room, (room) => room) / problem.terminals.length;
    this.meanLoad = sumOf(routes.load, (load) => load) / routes.count;
    ends.forEach((pair, route) => {
      for (const terminal of pair)
        if (this.seating.seats[terminal] < 0) this.seating.seat(terminal, this.modules.fresh());
      this.seating.place(route, ...pair);
      this.seating.change(0);
      this.seating.commit();
    });
  }

  /** Sets the temperature and the penalties, from hot and mild at 0 to cold and harsh at 1. */
  tune(chill: number): void {
    const { modules, portPrice, portSpeed, meanLoad } = this;
    // The larger the routes, the larger the steps in cost, and the higher the temperature at which all freezes.
    const heat = portPrice * Math.max(0.25, Math.sqrt(meanLoad / portSpeed));
    const harshness = chill * chill;
    this.temperature = heat * (chill < 1 ? HOT + chill * (COLD - HOT) : COLD / 2);
    this.overloadPrice = (portPrice / portSpeed) * (MILD_OVERLOAD + harshness * (HARSH_OVERLOAD - MILD_OVERLOAD));
    this.seating.overloadStep = 0.4 * meanLoad;
    modules.overloadPrice = (portPrice / portSpeed) * (4 + 20 * harshness);
    modules.overloadStep = HUB_STEP * meanLoad * harshness;
    modules.excessPrice = portPrice * (0.07 + 0.23 * harshness);
    modules.repriceAll();
  }

  /** Buys as many switches as the ports in use fill, after taking `thrift` of a switch off. Returns how many. */
  buySwitches(thrift: number): number {
    const { modules } = this;
    const switches = modules.switchModules();
    const filled = sumOf(switches, (module) => modules.switchPorts(module)) / modules.mostPorts;
    const count = Math.max(0, Math.ceil(filled - thrift));
    for (const module of switches.slice(0, count)) modules.buy(module);
    return count;
  }

  /** After `tune`, presses the ports into the switches that were bought, harder as `force` goes from 0 to 1. */
  squeeze(force: number): void {
    const { modules } = this;
    modules.strayRate = 1.2 + 1.5 * force * (1 + force * force);
    modules.boughtRate = 1 - 0.2 * force;
    modules.excessPrice *= 1 + 2 * force;
    modules.repriceAll();
  }

  /** Tries one move. */
  step(): void {
    const { seating } = this;
    const change = this.moves.attempt() ? seating.change(this.overloadPrice) : Infinity;
    const isTaken =
      change <= 0 || (change < 12 * this.temperature && change <= this.temperature * this.random.tolerance());
    if (isTaken) seating.commit();
    else seating.rollBack();
    this.draft.work += MOVE_WORK + seating.takeWork();
  }
}
