// Errors as the engine shows them.
import { AppiaError } from "../../src/model/errors";
import { ConnectionError, PushError, RefusedLoginError } from "../../src/ssh/errors";
import { type Login, describeLogin } from "../../src/ssh/login";
import { plainError } from "../engine";

/** Says which switch an error is about. */
export function locate(cause: unknown, fabric: string, login: Login): Error {
  if (!(cause instanceof AppiaError)) return cause as Error;
  return plainError(`Fabric ${fabric}, ${describeLogin(login)}: ${cause.message}`);
}

/** A refresh or a deletion runs no program, so it knows only the login of the last update. */
export function locateWithStoredLogin(cause: unknown, fabric: string, login: Login): Error {
  if (!(cause instanceof RefusedLoginError || cause instanceof ConnectionError))
    return locate(cause, fabric, login);
  const explained = new PushError(
    `${cause.message} This is the login that the last \`pulumi up\` stored. If its switch, ` +
      "password or key has changed, give the program the new one and run `pulumi up` first, without --refresh.",
  );
  return locate(explained, fabric, login);
}
