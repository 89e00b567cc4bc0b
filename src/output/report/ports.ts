// What is plugged into each port of each switch and hub, and which ports the zones let talk.
import { groupBy, indexByName, upTo } from "../../model/collections";
import type { DesignNode, Zone, ZoneMember } from "../../model/design";
import type { SwitchFacts } from "../../model/requirements";
import { countOf } from "../../model/units";
import type { Layout, Plug } from "../layout";
import { formatUsage } from "../loads";
import { type Content, type Markup, headed, html } from "./html";
import { type Scene, bandOf, peakUsage } from "./scene";

export function portMaps(scene: Scene, switches: SwitchFacts[]): Content {
  const [{ nodes }, facts] = [scene.layout.design, indexByName(switches)];
  return nodes.length > 0 && nodes.map((node) => portMap(scene, node, facts.get(node.name)?.avoidPorts ?? []));
}

function portMap(scene: Scene, node: DesignNode, avoided: number[]): Markup {
  const { layout, ids } = scene;
  const plugs = new Map(layout.plugsOf(node.name).map((plug) => [plug.near.port, plug]));
  const ports = upTo(layout.modelOf(node.name).ports);
  const label = (port: number): string => layout.labelOf({ node: node.name, port });

  const sockets = ports.map((port) => {
    const plug = plugs.get(port);
    return plug ? html`<i class="${bandOf(peakUsage(scene, [plug.cable]))}"></i>` : html`<i></i>`;
  });
  const isFree = (port: number): boolean => !plugs.has(port) && !avoided.includes(port);
  // Free ports in a row share one entry.
  const entries = ports.map((port) => {
    const plug = plugs.get(port);
    if (plug) return pluggedEntry(scene, plug);
    if (!isFree(port)) return html`<li class="free"><b>${label(port)}</b><span>do not use</span></li>`;
    if (port > 0 && isFree(port - 1)) return false;
    const last = ports.find((each) => each >= port && !isFree(each + 1)) ?? ports.length - 1;
    return html`<li class="free"><b>${label(port)}${last > port && `–${label(last)}`}</b><span>free</span></li>`;
  });
  return html`<div class="panel" id="ports-${ids.get(node.name)}">
    <h3>${node.name} <small>${factsOf(layout, node).join(" · ")}</small></h3>
    <div class="faceplate" aria-hidden="true">${sockets}</div>
    <ul class="ports">
      ${entries}
    </ul>
  </div>`;
}

function factsOf(layout: Layout, node: DesignNode): string[] {
  const { model, speed, ports, license } = layout.modelOf(node.name);
  return [
    `${model}, ${speed}`,
    ...(node.fabric ? [`fabric ${node.fabric}`] : []),
    ...(node.domainId ? [`domain ID ${node.domainId}`] : []),
    `${layout.plugsOf(node.name).length} of ${ports} ports in use`,
    ...(license ? [`${layout.licensedPorts(node)} licensed, with ${countOf(node.packs ?? 0, "pack")}`] : []),
  ];
}

function pluggedEntry(scene: Scene, { cable, near, far }: Plug): Markup {
  const { layout, cableFates } = scene;
  const [usage, fate] = [peakUsage(scene, [cable]), cableFates.get(cable.name)];
  const peer = html`${layout.describe(far)}${fate && html` <em>${fate}</em>`}`;
  return html`<li title="Cable ${cable.name}">
    <b>${layout.labelOf(near)}</b><i class="${bandOf(usage)}"></i><span>${peer}</span
    ><small>${formatUsage(usage)}</small>
  </li>`;
}

export function zoneTables({ layout }: Scene): Content {
  const { zones, zoning } = layout.design;
  const inFabric = groupBy(zones, ({ initiators }) => layout.fabricOf(initiators[0]));
  const members = (list: ZoneMember[]): Content =>
    list.map(
      (member) => html`<div>${layout.describe(member)}${member.wwpns.map((wwpn) => html` <code>${wwpn}</code>`)}</div>`,
    );
  const row = ({ name, initiators, targets }: Zone): Markup =>
    html`<tr>
      <td>${name}</td>
      <td>${members(initiators)}</td>
      <td>${members(targets)}</td>
    </tr>`;
  const tables = layout.fabrics.map((fabric) => {
    const here = inFabric.get(fabric) ?? [];
    const heading = `${layout.isDual ? `Fabric ${fabric}: ` : ""}${countOf(here.length, `${zoning.style} zone`)}`;
    const table = html`<table>
      <thead>
        <tr>
          <th style="width: 26%">Zone</th>
          <th>Initiators</th>
          <th>Targets</th>
        </tr>
      </thead>
      <tbody>
        ${here.map(row)}
      </tbody>
    </table>`;
    return headed(heading, here.length > 0 && table);
  });
  return zones.length > 0 && tables;
}
