// The files of the project that `appia init` writes.
import { formatJson } from "../output/text";

export interface Project {
  name: string;
  /** The path from the project to the `node_modules` that holds, or will hold, this package. */
  modules: string;
  /** Whether a package.json that is already there makes index.js an ES module. */
  isModule: boolean;
  dependencies?: Record<string, string>;
}

export function starterFiles(project: Project): Map<string, string> {
  return new Map([
    ["san.yaml", requirementsOf(project)],
    ["index.js", programOf(project)],
    [
      "package.json",
      formatJson({ name: project.name.toLowerCase(), private: true, dependencies: project.dependencies }),
    ],
    [".gitignore", "node_modules/\n"],
    ["Pulumi.yaml", projectFileOf(project)],
  ]);
}

function requirementsOf({ modules }: Project): string {
  return `# yaml-language-server: $schema=${modules}/pulumi-appia/requirements.schema.json
# Who needs how much bandwidth to what. Put your own hosts, devices and WWPNs in place of these.
catalog: brocade

hosts: # even ports are in fabric A, odd ones in B
  - { name: db1, ports: 2, speed: 32G, wwpns: ["10:00:00:10:9b:00:01:00", "10:00:00:10:9b:00:01:01"] }
  - { name: db2, ports: 2, speed: 32G, wwpns: ["10:00:00:10:9b:00:02:00", "10:00:00:10:9b:00:02:01"] }

devices:
  - name: array1
    ports: 4
    speed: 32G
    controllers: 2
    wwpns: ["52:4a:93:70:00:00:00:00", "52:4a:93:70:00:00:00:01", "52:4a:93:70:00:00:00:10", "52:4a:93:70:00:00:00:11"]

flows:
  - { host: db1, device: array1, bandwidth: 1.2 GB/s }
  - { host: db2, device: array1, bandwidth: 800 MB/s }
`;
}

function programOf({ isModule }: Project): string {
  const load = (name: string, from: string): string =>
    isModule ? `import * as ${name} from "${from}";` : `const ${name} = require("${from}");`;
  const output = isModule ? "export const " : "exports.";
  return `${load("pulumi", "@pulumi/pulumi")}
${load("appia", "pulumi-appia")}

const fabric = new appia.Fabric("prod", {
  ...appia.readRequirements("san.yaml"),
  allowDisruption: process.env.ALLOW_DISRUPTION === "true", // consent for one run, which cannot be left switched on
});

${output}cost = fabric.cost;
// These are secrets only to keep their bulk out of previews. Read one with: pulumi stack output NAME --show-secrets
${output}workOrder = pulumi.secret(fabric.workOrder);
${output}design = pulumi.secret(fabric.design);
`;
}

function projectFileOf({ name, modules }: Project): string {
  return `name: ${JSON.stringify(name)}
description: A Fibre Channel fabric, designed from san.yaml
runtime: { name: nodejs, options: { typescript: false } }
main: index.js
plugins:
  providers:
    - { name: appia, path: ${modules}/.bin }
`;
}
