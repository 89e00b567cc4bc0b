// Opens a terminal on a switch. Switches report most errors as text with status 0, so `exec` would
// tell us no more.
import type { Duplex } from "node:stream";
import { type AuthenticationType, Client, type ConnectConfig } from "ssh2";
import { ConnectionError, PushError, RefusedLoginError, TimeLimitError, nameHop } from "./errors";
import { fingerprintOfKey, readHostKeys } from "./host-keys";
import { type Login, describeLogin, withoutPassword } from "./login";
import { algorithmsFor, explainMismatch } from "./algorithms";
import { Terminal } from "./terminal";

const DEFAULT_TIMEOUT = 120;
/** As wide as NX-OS allows, so that no command wraps. */
const WINDOW = { term: "vt100", cols: 511, rows: 500 };

/**
 * Runs `work` on a terminal that has shown its first prompt, and then hangs up. No `PushError`
 * shows the password.
 */
export async function withTerminal<Result>(
  login: Login,
  work: (terminal: Terminal) => Promise<Result>,
): Promise<Result> {
  const clients: Client[] = [];
  try {
    const client = await reach(login, clients);
    const channel = await within<Duplex>(login, 0, "open a terminal", (resolve, reject) => {
      client.on("close", () => reject(closedEarly(0)));
      client.shell(WINDOW, (error, opened) =>
        error ? reject(explain(error, login, 0)) : resolve(opened),
      );
    });
    const terminal = new Terminal(channel, login.timeout ?? DEFAULT_TIMEOUT);
    await terminal.ready();
    return await work(terminal);
  } catch (error) {
    if (error instanceof PushError) error.message = withoutPassword(error.message, login);
    throw error;
  } finally {
    for (const client of clients.reverse()) client.end().destroy();
  }
}

function within<Value>(
  { timeout = DEFAULT_TIMEOUT }: Login,
  hop: number,
  what: string,
  start: (resolve: (value: Value) => void, reject: (error: Error) => void) => void,
): Promise<Value> {
  let timer: NodeJS.Timeout;
  return new Promise<Value>((resolve, reject) => {
    timer = setTimeout(
      () => reject(new TimeLimitError(what, timeout, "", nameHop(hop))),
      timeout * 1000,
    );
    start(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

/**
 * Logs in to the furthest jump host first, and reaches each next one through the one before. A jump
 * host only passes bytes on, so it sees neither the switch's credentials nor the agent. Each
 * connection goes into `clients`, for the caller to close.
 */
async function reach(login: Login, clients: Client[]): Promise<Client> {
  const hops = [login];
  for (let jump = login.jump; jump; jump = jump.jump) hops.push(jump);
  let sock: Duplex | undefined;
  for (let hop = hops.length - 1; hop > 0; hop--) {
    try {
      sock = await forward(await logIn(hops[hop], hop, sock, clients), hops[hop - 1]);
    } catch (error) {
      if (error instanceof PushError)
        error.message = `At the jump host ${describeLogin(hops[hop])}: ${error.message}`;
      throw error;
    }
  }
  return logIn(login, 0, sock, clients);
}

function forward(jumpHost: Client, to: Login): Promise<Duplex> {
  return within<Duplex>(to, 1, `reach ${describeLogin(to)}`, (resolve, reject) => {
    const remedy = "Check the login's host and port, and that the jump host allows TCP forwarding.";
    const fail = (cause: string): void =>
      reject(
        new PushError(`The jump host cannot reach ${describeLogin(to)} (${cause}). ${remedy}`),
      );
    jumpHost.on("close", () => fail("it closed the connection"));
    jumpHost.forwardOut("127.0.0.1", 0, to.host, to.port ?? 22, (error, channel) =>
      error ? fail(error.message.replace(/^\(SSH\) |:? *$/g, "")) : resolve(channel),
    );
  });
}

function logIn(
  login: Login,
  hop: number,
  sock: Duplex | undefined,
  clients: Client[],
): Promise<Client> {
  const { host, port = 22, user, password, privateKey, passphrase } = login;
  const hostKeys = readHostKeys(login.hostKey);
  const agent = findAgent(login);
  const client = new Client();
  clients.push(client);
  return within<Client>(login, hop, "let us log in", (resolve, reject) => {
    client.on("error", (error) => reject(explain(error, login, hop)));
    client.on("close", () => reject(closedEarly(hop)));
    let hasAnswered = false;
    client.on("keyboard-interactive", (_name, _instructions, _language, prompts, answer) => {
      // A second request means that the password is wrong or has expired.
      if (prompts.length > (hasAnswered ? 0 : 1)) return reject(new RefusedLoginError(hop));
      hasAnswered ||= prompts.length > 0;
      answer(prompts.map(({ echo }) => (echo ? "" : (password ?? ""))));
    });
    client.on("ready", () => resolve(client));
    client.connect({
      host,
      port,
      sock,
      agent,
      username: user,
      password,
      privateKey,
      passphrase,
      tryKeyboard: true,
      readyTimeout: 0,
      authHandler: oneAttempt(login),
      algorithms: algorithmsFor(login),
      hostVerifier: (key: Buffer) => {
        const isKnown = hostKeys.some(({ fingerprint }) => fingerprint === fingerprintOfKey(key));
        if (!isKnown) reject(wrongHostKey(key, hop));
        return isKnown;
      },
    });
    client.setNoDelay(true);
  });
}

function findAgent({ agent }: Login): string | undefined {
  if (agent !== true) return agent || undefined;
  if (process.env.SSH_AUTH_SOCK) return process.env.SSH_AUTH_SOCK;
  throw new PushError(
    "The login has `agent: true`, and SSH_AUTH_SOCK is not set. Start an agent, or name its socket.",
  );
}

/** Switches lock an account after a few failures, so a wrong password is offered only once. */
function oneAttempt({ privateKey, agent }: Login): ConnectConfig["authHandler"] {
  let untried: AuthenticationType[] = agent
    ? ["agent"]
    : privateKey
      ? ["publickey"]
      : ["password", "keyboard-interactive"];
  let tried: AuthenticationType | undefined;
  return (offered: AuthenticationType[] | null) => {
    if (!offered) return "none";
    // A server that names no method tells nothing of the one that it takes.
    const namesNone = offered.join() === "";
    if (tried && !namesNone) return false;
    tried = untried.find((method) => offered.includes(method)) ?? untried[0];
    untried = untried.filter((method) => method !== tried);
    return tried ?? false;
  };
}

function closedEarly(hop: number): PushError {
  return new PushError(`The ${nameHop(hop)} closed the connection during the login.`);
}

function wrongHostKey(key: Buffer, hop: number): PushError {
  const type = key.toString("latin1", 4, 4 + key.readUInt32BE(0));
  return new ConnectionError(
    `The ${nameHop(hop)} offered the host key ${fingerprintOfKey(key)} (${type}), which is not the login's hostKey. ` +
      `No credential was sent. If the ${nameHop(hop)}'s console shows that fingerprint, give it as hostKey.`,
  );
}

function explain(
  { level, message }: Error & { level?: string },
  login: Login,
  hop: number,
): PushError {
  if (level === "agent")
    return new PushError(`The SSH agent failed (${message}). Check it with \`ssh-add -l\`.`);
  if (level === "client-authentication")
    return new RefusedLoginError(
      hop,
      login.agent ? "Check the user, and that `ssh-add -l` lists its key." : undefined,
    );
  return new ConnectionError(
    explainMismatch(message, login, nameHop(hop)) ??
      `The connection failed (${message}). Check the login's host and port.`,
  );
}
