// Rules that hold for every stack, whatever its own requirements allow: pulumi preview
// --policy-pack THIS-FOLDER
const { PolicyPack } = require("@pulumi/policy");

const budget = {
  name: "budget",
  description: "A fabric's parts cost no more than the budget.",
  configSchema: { properties: { limit: { type: "number", default: 100000 } } },
  validateResource({ type, props, getConfig }, report) {
    const { limit } = getConfig();
    if (type === "appia:index:Design" && props.cost > limit)
      report(`It costs ${props.cost}, and the limit is ${limit}.`);
  },
};

/** An end is written like "sw-a1 port 3". */
const nodeAt = (end) => end.slice(0, end.lastIndexOf(" port "));

/**
 * The switches that a switch's cables lead to. Under `detail: "switches"`, it lists its cables
 * itself.
 */
function listNeighbours({ props: { name, ports } }, siblings) {
  const switches = siblings
    .filter(({ type }) => type === "appia:index:Switch")
    .map(({ props }) => props.name);
  const farEnds = ports
    ? Object.values(ports).map((line) => line.replace(/^cable .* to /, ""))
    : siblings
        .filter(({ type }) => type === "appia:index:Cable")
        .flatMap(({ props: { from, to } }) =>
          nodeAt(from) === name ? to : nodeAt(to) === name ? from : [],
        );
  return farEnds.map(nodeAt).filter((other) => switches.includes(other));
}

const noSingleIsl = {
  name: "no-single-isl",
  description: "Two switches that are joined have at least two cables between them.",
  validateStack({ resources }, report) {
    for (const each of resources.filter(({ type }) => type === "appia:index:Switch")) {
      const ofSameFabric = resources.filter(({ parent }) => parent === each.parent);
      const neighbours = listNeighbours(each, ofSameFabric);
      const isSingle = (other) => neighbours.indexOf(other) === neighbours.lastIndexOf(other);
      for (const other of neighbours.filter((other) => each.props.name < other && isSingle(other)))
        report(
          `One cable joins ${each.props.name} and ${other}. Set policy.minIsls to 2.`,
          each.urn,
        );
    }
  },
};

new PolicyPack("san-rules", { enforcementLevel: "mandatory", policies: [budget, noSingleIsl] });
