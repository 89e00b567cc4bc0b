import * as pulumi from "@pulumi/pulumi";
import { AppiaError } from "../model/errors";

/** Pulumi prints a stack trace for any error in a program but its own `RunError`. */
export function withPlainErrors<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof AppiaError ? new pulumi.RunError(error.message) : error;
  }
}
