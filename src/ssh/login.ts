import { utils } from "ssh2";
import type { z } from "zod";
import { loginSchema } from "./login-schema";

export type Login = z.input<typeof loginSchema>;

/** As a program gives them: by the name of a fabric or a switch. */
export type Logins = Record<string, Login | undefined>;

const UNREADABLE_KEY =
  "`privateKey` cannot be read. Give the text of the key, not its path, with its `passphrase` if it has one.";

/** What is wrong with a login. `moreFields` are those that the caller has already taken out. */
export function checkLogin(login: unknown, moreFields: string[] = []): string[] {
  const { data, error } = loginSchema.safeParse(login);
  if (data) return checkPrivateKeys(data);
  const fields = [...moreFields, ...Object.keys(loginSchema.shape)].join(", ");
  const mistakes = error.issues.map(({ code, path, message }) => {
    const jumps = path.filter((field) => field === "jump").map(() => "In `jump`: ");
    const mistake =
      code === "unrecognized_keys" ? `It has an unknown field. Use ${fields}.` : message;
    return jumps.join("") + mistake;
  });
  return [...new Set(mistakes)];
}

/** This is no part of the schema, which programs load, because ssh2 is slow to load. */
function checkPrivateKeys({ privateKey, passphrase, jump }: Login): string[] {
  const key = privateKey ? utils.parseKey(privateKey, passphrase) : undefined;
  const isUnreadable = privateKey && (key instanceof Error || !key?.isPrivateKey());
  return [
    ...(isUnreadable ? [UNREADABLE_KEY] : []),
    ...(jump ? checkPrivateKeys(jump).map((mistake) => `In \`jump\`: ${mistake}`) : []),
  ];
}

/** `sw-a1 port 22`, which is all that a message may show of a login. */
export function describeLogin({ host, port = 22 }: Pick<Login, "host" | "port">): string {
  return `${host} port ${port}`;
}

/** Only what is quoted from the switch can hold it. */
export function withoutPassword(message: string, { password }: Login): string {
  return password
    ? message.replace(/".*"/s, (quoted) => quoted.replaceAll(password, "[secret]"))
    : message;
}
