// The audit as one HTML file that fetches nothing: each fabric drawn, with the findings numbered on
// it.
import { type Audit, type AuditFinding, SEVERITIES } from "../../estate/finding";
import { type Estate, describeFabric } from "../../estate/estate";
import { formatNumber } from "../../model/units";
import { drawColumns } from "../diagram/columns";
import { type Content, Markup, headed, html, htmlList, htmlTable } from "../page/html";
import { page } from "../page";
import { figures, tableOf, words } from "../table";
import { auditDiagram } from "./diagram";
import { countBySeverity, describeEstate } from "./text";

const STYLE = `
#findings td:first-child { width: 1%; } #findings td:nth-child(2) { white-space: nowrap; } #findings td:last-child { width: 28%; }
#findings b { display: block; min-width: 22px; padding: 0 4px; border-radius: 11px; background: var(--load); color: #fff; text-align: center; }
#findings code { display: inline-block; }
tr:target { background: #fdf6e7; }
`;

export function formatAuditReport(estate: Estate, { findings, unchecked }: Audit): string {
  const cards: [string, number][] = [
    ["Errors", countBySeverity(findings, "error")],
    ["Warnings", countBySeverity(findings, "warning")],
    ["Not checked", unchecked.length],
  ];
  const body = html`${new Markup(`<style>${STYLE}</style>`)}
    <header>
      <h1>Fabric audit</h1>
      <nav>
        <a href="#drawing">Drawing</a><a href="#findings">Findings</a
        ><a href="#switches">Switches</a>
      </nav>
    </header>
    <p class="note">${describeEstate(estate)}</p>
    <dl class="cards">
      ${cards.map(
        ([title, count]) =>
          html`<div>
            <dt>${title}</dt>
            <dd>${formatNumber(count)}</dd>
          </div>`,
      )}
    </dl>
    ${
      estate.warnings.length + unchecked.length > 0 &&
      html`<div class="warnings">
        ${headed("Gaps in the captures", htmlList(estate.warnings))}
        ${headed("Not checked", htmlList(unchecked))}
      </div>`
    }
    <section id="drawing">
      <h2>Drawing</h2>
      <p class="note">
        A round number is a finding, and leads to it. A number on a line counts its cables.
        ${estate.fabrics.some(({ gateways }) => gateways.length > 0) && "A dotted line is a login through a gateway."}
      </p>
      ${estate.fabrics.map((fabric) => headed(`F${describeFabric(fabric).slice(1)}`, drawColumns(auditDiagram(fabric, estate, findings))))}
    </section>
    <section id="findings">
      <h2>Findings</h2>
      ${findings.length > 0 ? findingsTable(findings) : html`<p>None.</p>`}
    </section>
    <section id="switches">
      <h2>Switches</h2>
      ${switchesTable(estate)}
    </section>`;
  return page("Fabric audit", body);
}

function findingsTable(findings: AuditFinding[]): Markup {
  const rows = findings.map(
    ({ kind, message, remedy }, index) =>
      html`<tr id="finding-${index + 1}" class="${SEVERITIES[kind]}">
        <td><b>${index + 1}</b></td>
        <td>${kind}<br /><small>${SEVERITIES[kind]}</small></td>
        <td>${message}</td>
        <td>${withCode(remedy)}</td>
      </tr>`,
  );
  return html`<table>
    <thead>
      <tr>
        <th></th>
        <th>Kind</th>
        <th>Evidence</th>
        <th>Remedy</th>
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}

/** A message has its commands between backticks. */
function withCode(text: string): Content {
  return text.split("`").map((part, at) => (at % 2 === 1 ? html`<code>${part}</code>` : part));
}

function switchesTable({ fabrics }: Estate): Content {
  const columns = [
    ...["Fabric", "Switch", "Model", "Firmware"].map(words),
    ...["Domain ID", "Ports up", "Licensed"].map(figures),
  ];
  const rows = fabrics.flatMap((fabric) =>
    fabric.switches.map((each) => {
      const up =
        each.ports.size > 0
          ? [...each.ports.values()].filter(({ state }) => state === "online").length
          : undefined;
      const cells = [
        fabric.name,
        each.name,
        each.model,
        each.firmware,
        fabric.domainIds.get(each),
        up,
        each.licensedPorts,
      ];
      return cells.map((cell) => String(cell ?? ""));
    }),
  );
  return htmlTable(tableOf(columns, rows));
}
