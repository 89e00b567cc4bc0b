// Who has been logged in to a fabric, over all of its captures.
import { DISCOVERY } from "../../vendors/reader";
import { type Moment, byTime } from "../../vendors/reader/clock";
import { type Fabric, vsanOf } from "../estate";
import { loginSpellings, portSpellings } from "../discovery/spellings";

/** What all of a fabric's captures show together. The rest of an estate is from each switch's latest. */
interface History {
  /** Every captured switch listed its logins by `from`, and again at or after `to`. */
  from?: Moment;
  to?: Moment;
  /** Each way in which a zone could name a login that any capture shows, in lower case. */
  members: Set<string>;
}

export function gatherHistory(fabric: Fabric): History {
  const discovery = DISCOVERY[fabric.vendor];
  const members = new Set(fabric.logins.flatMap((login) => loginSpellings(login, fabric)));
  const add = (spellings: string[]): void => spellings.forEach((each) => members.add(each));
  for (const at of fabric.switches) {
    for (const { history } of at.reports) {
      for (const login of history.logins.filter(({ vsan }) => vsan === vsanOf(fabric))) {
        add([login.wwpn, ...discovery.loginSpellings(login)]);
        if (login.isLocal) add(portSpellings({ switch: at, ...login.port }, fabric));
      }
      for (const { label, index, mode, peerWwn } of history.ports) {
        add(portSpellings({ switch: at, label, index }, fabric));
        if (mode === "F" && peerWwn) add([peerWwn]);
      }
    }
  }
  return { ...spanOfAll(fabric), members };
}

/** A host on a switch that was captured only once may have been logged in at any other time. */
function spanOfAll({ switches }: Fabric): Pick<History, "from" | "to"> {
  const spans = switches
    .filter(({ reports }) => reports.length > 0)
    .map(({ reports }) => reports.flatMap(({ history }) => [history.from, history.to]))
    .map((times) => times.filter((time) => time !== undefined).sort(byTime));
  if (spans.some((times) => times.length === 0)) return {};
  return {
    from: spans
      .map((times) => times[0])
      .sort(byTime)
      .at(-1),
    to: spans.map((times) => times.at(-1)).sort(byTime)[0],
  };
}
