const path = require("node:path");
const appia = require("pulumi-appia");

const requirements = appia.readRequirements(path.join(__dirname, "san.yaml"));
const fabric = new appia.Fabric("prod", { ...requirements, detail: "switches" });

exports.cost = fabric.cost;
