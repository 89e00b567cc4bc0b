// A file of logins by switch name, which says where each secret is, so that it need hold none.
import path from "node:path";
import { type Document, readDocument } from "../input/files/document";
import { decodeText, fileError, readBytes } from "../input/files/text";
import { LIMITS } from "../input/limits";
import { isRecord } from "../input/schema/shape";
import { InputError } from "../model/errors";
import { type Login, checkLogin } from "../ssh/login";

/** Asks the user for a secret. It is absent where there is no terminal. */
type AskSecret = (question: string) => Promise<string>;

type Entry = Omit<Login, "jump"> & {
  passwordEnv?: string;
  passphraseEnv?: string;
  privateKeyFile?: string;
  jump?: Entry;
};

/** A login's name becomes its capture's, so it may lead to no other folder. */
const NAME = /^\w[\w.-]{0,99}$/;
const FILE_FIELDS = ["passwordEnv", "privateKeyFile", "passphraseEnv"];
const VARIABLE = /^[A-Z_][A-Z\d_]*$/;
const SHAPE =
  "Give a login under each switch's name, as in `sw-a1: { host: …, user: …, hostKey: … }`.";
/** Stands for a password that is still to be asked for, while the rest of its login is checked. */
const UNASKED = "\0";

export async function loadLogins(file: string, ask?: AskSecret): Promise<Record<string, Login>> {
  const { value, locate } = readWithoutQuoting(file);
  if (!isRecord(value) || Object.keys(value).length === 0)
    throw fileError(file, `this holds no logins. ${SHAPE}`);
  const logins = new Map<string, Login>();
  const mistakes: string[] = [];
  const taken = new Set<string>();
  for (const [name, entry] of Object.entries(value)) {
    const found: string[] = [];
    const isNew = taken.size < taken.add(name.toLowerCase()).size;
    if (!NAME.test(name) || !isNew)
      found.push("Give each login a name of its own, of letters, digits, `-` and `.`.");
    if (isRecord(entry)) {
      const login = withSecrets(entry as Entry, "APPIA_PASSWORD", {
        file,
        canAsk: ask !== undefined,
        mistakes: found,
      });
      logins.set(name, login);
      if (found.length === 0) found.push(...checkLogin(login, FILE_FIELDS));
    } else found.push(SHAPE);
    mistakes.push(...found.map((mistake) => `${locate([name]).label}: ${mistake}`));
  }
  if (mistakes.length > 0) throw new InputError(mistakes);
  if (ask) await askForPasswords([...logins.values()], ask);
  return Object.fromEntries(logins);
}

/** The parser's own message can quote the text, which here may be a password. */
function readWithoutQuoting(file: string): Document {
  try {
    return readDocument(file, LIMITS.loginsFile);
  } catch (error) {
    const line =
      error instanceof InputError && /^:(\d+):/.exec(error.message.slice(file.length))?.[1];
    if (!line) throw error;
    const remedy = "Check its indentation, brackets and quotes, and that no name is given twice.";
    throw new InputError([`${file}:${line}: this cannot be read as YAML or JSON. ${remedy}`]);
  }
}

function withSecrets(
  { passwordEnv, passphraseEnv, privateKeyFile, jump, ...login }: Entry,
  usualVariable: string,
  context: { file: string; canAsk: boolean; mistakes: string[] },
): Login {
  const { file, canAsk, mistakes } = context;
  const valueOf = (field: string, variable: string): string | undefined => {
    if (!VARIABLE.test(variable))
      mistakes.push(`\`${field}\` must be the name of a variable, in capitals.`);
    else if (!process.env[variable])
      mistakes.push(`The variable that \`${field}\` names is not set. Set it.`);
    return process.env[variable];
  };
  for (const field of ["port", "timeout"] as const)
    if (/^\d+$/.test(String(login[field]))) login[field] = Number(login[field]);
  if (passwordEnv !== undefined) login.password = valueOf("passwordEnv", passwordEnv);
  if (passphraseEnv !== undefined) login.passphrase = valueOf("passphraseEnv", passphraseEnv);
  if (privateKeyFile !== undefined) {
    try {
      const keyFile = path.resolve(path.dirname(file), privateKeyFile);
      login.privateKey = decodeText(readBytes(keyFile, LIMITS.loginsFile.bytes), keyFile);
    } catch {
      mistakes.push(
        "`privateKeyFile` cannot be read. Give its path, from the folder of this file.",
      );
    }
  }
  if (
    [passwordEnv, privateKeyFile, login.password, login.privateKey, login.agent].every(
      (each) => !each,
    )
  ) {
    login.password = process.env[usualVariable] || UNASKED;
    if (login.password === UNASKED && !canAsk)
      mistakes.push(`There is no password, and no terminal to ask on. Set ${usualVariable}.`);
  }
  return {
    ...login,
    jump: isRecord(jump) ? withSecrets(jump, "APPIA_JUMP_PASSWORD", context) : jump,
  };
}

/** Each account is asked for once: on each jump host, and on the switches together. */
async function askForPasswords(logins: Login[], ask: AskSecret): Promise<void> {
  const answers = new Map<string, string>();
  for (const first of logins) {
    for (let login: Login | undefined = first; login; login = login.jump) {
      if (login.password !== UNASKED) continue;
      const question = `Password for ${login.user} on ${login === first ? "the switches" : login.host}: `;
      login.password = answers.get(question) ?? (await ask(question));
      if (login.password === "") throw new InputError(["No password was given."]);
      answers.set(question, login.password);
    }
  }
}
