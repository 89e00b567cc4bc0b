// A sketch decides which ports each route joins and which terminals share a node, and only estimates the ISLs.
// Its moves are ten times as quick as a draft's, so it does the partitioning, and the draft does the cabling.
import { sumOf, upTo } from "../../../model/collections";
import type { NodeType } from "../../paper-model";
import type { Pair } from "../../problem";
import type { Random } from "../../random";
import type { Draft } from "../draft";
import { gradeOfType } from "../draft/grades";
import { Modules } from "./modules";
import { Moves } from "./moves";
import { Seating, needsEveryPort } from "./seating";

/** The work that a move counts for, beside the routes that it looks at. */
const MOVE_WORK = 38;
/** The temperature, as a share of `heat`, falls from the first to the second. */
const HOT = 0.62;
const COLD = 0.27;
/** The price of a whole port's worth of overload, in ports, rises from the first to the second. */
const MILD_OVERLOAD = 4;
const HARSH_OVERLOAD = 13;
const SQUEEZE = 8;
const HUB_STEP = 0.3;

export class Sketch {
  readonly modules: Modules;
  readonly seating: Seating;
  /** The grades of its switches and of its loops. With no hub on sale, the latter is −1. */
  readonly switchGrade: number;
  readonly hubGrade: number;
  switchCount = Infinity;
  private readonly moves: Moves;
  /** The price of a switch port, and the mean MB/s of a port and of a route. */
  private readonly portPrice: number;
  private readonly portSpeed: number;
  private readonly meanLoad: number;
  private temperature = 0;
  private overloadPrice = 0;

  /** Its switches are of one `type`. It starts with each route between its `ends`, and each terminal by itself. */
  constructor(
    private readonly draft: Draft,
    private readonly random: Random,
    type: NodeType,
    ends: Pair[],
    private readonly boost: number,
  ) {
    const { problem, grades, routes } = draft;
    this.switchGrade = gradeOfType(grades, type);
    const grade = grades.all[this.switchGrade];
    const switches = { ...grade, costs: grade.costs.slice(0, type.ports + 1) };
    const hubs = upTo(grades.cable).filter((grade) => !grades.all[grade].isSwitch);
    this.hubGrade = hubs.length > 0 ? random.pick(hubs) : -1;
    this.modules = new Modules(problem, switches, grades.all[this.hubGrade]);
    this.seating = new Seating(problem, routes.load, switches.speed, this.modules);
    this.moves = new Moves(problem, routes, this.seating, this.modules, random);
    this.portPrice = this.modules.portRate + problem.linkCost || 1;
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
    const { modules, portPrice, portSpeed, meanLoad, boost } = this;
    // The larger the routes, the larger the steps in cost, and the higher the temperature at which all freezes.
    const heat = portPrice * Math.max(0.25, Math.sqrt(meanLoad / portSpeed));
    const harshness = chill * chill;
    this.temperature = heat * (chill < 0.97 ? boost * HOT * (1 - chill) + chill * COLD : COLD / 3);
    this.overloadPrice =
      boost * (portPrice / portSpeed) * (MILD_OVERLOAD + harshness * (HARSH_OVERLOAD - MILD_OVERLOAD));
    this.seating.overloadStep = 0.4 * meanLoad;
    modules.overloadPrice = boost * (portPrice / portSpeed) * (4 + 20 * harshness);
    modules.overloadStep = HUB_STEP * meanLoad * harshness;
    modules.excessPrice = portPrice * (0.07 + 0.23 * harshness);
    modules.repriceAll();
  }

  /** Settles on as many switches as the ports in use fill, after taking `thrift` of a switch off. */
  buySwitches(thrift: number): void {
    const { modules, seating, draft } = this;
    const idle = needsEveryPort(draft.problem) ? seating.seats.filter((module) => module < 0).length : 0;
    const ports = idle + sumOf(modules.switchModules(), (module) => modules.switchPorts(module));
    this.switchCount = Math.max(0, Math.ceil(ports / modules.mostPorts - thrift));
    modules.isSwitchless = this.switchCount === 0 && ports > 0;
  }

  /** After `tune`, presses the ports into the switches that were bought, harder as `force` goes from 0 to 1. */
  squeeze(force: number): void {
    const { modules } = this;
    modules.buyLargest(this.switchCount);
    modules.strayRate = 1.2 + 1.5 * force * (1 + force * force);
    modules.boughtRate = 1 - 0.2 * force;
    modules.excessPrice *= 1 + SQUEEZE * force;
    modules.repriceAll();
  }

  /** What the design would cost, with switches paid by the port and with the penalties. */
  score(): number {
    return this.modules.total() + this.seating.total(this.overloadPrice);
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
