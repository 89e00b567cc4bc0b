// Writes results so that a failure, or an interruption, leaves an existing file as it was, and
// so that no file is replaced with one of another kind. Every command writes through here.
import fs from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { readBytes } from "../input/files/text";
import { LIMITS } from "../input/limits";
import { decodeBytes } from "../model/decode";
import { InputError } from "../model/errors";
import { TELLING_LENGTH, describeKind } from "./file-kinds";

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied",
  EEXIST: "a part of its path is a file, not a folder",
  ENOTDIR: "a part of its path is a file, not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

const OWNER_ONLY = 0o600;

/** Whether the running command has `--force`. */
let isForced = false;

/** Gives `--force` to each command that writes files, so that none can lack it. */
export function addForceFlags(program: Command): void {
  for (const command of program.commands) {
    const has = (flag: string): boolean => command.options.some(({ long }) => long === flag);
    if ((has("--out") || has("--undo")) && !has("--force"))
      command.option("--force", "replace the file, whatever it holds");
  }
  program.hook("preAction", (_, command) => {
    isForced = command.opts().force === true;
  });
}

/** Refuses, short of `--force`, to replace a file that `holds` what would be lost. */
export function refuseUnlessForced(
  file: string,
  holds: string,
  remedy = "Name another file",
): void {
  if (isForced) return;
  throw new InputError([
    `${file} was not replaced, since it holds ${holds}. ${remedy}, or add --force to replace it.`,
  ]);
}

/** What an existing file holds. Undefined if there is nothing in it to lose. */
export function kindOfFile(file: string): string | undefined {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (!existing?.isFile() || existing.size === 0) return undefined;
  if (existing.size > LIMITS.designFile.bytes) return "more than Appia reads";
  const start = readBytes(file, LIMITS.designFile.bytes).subarray(0, TELLING_LENGTH);
  return describeKind(decodeBytes(start));
}

export function checkKind(file: string, wanted: string): void {
  const found = isForced ? undefined : kindOfFile(file);
  if (found !== undefined && found !== wanted)
    refuseUnlessForced(file, `${found}, and not ${wanted}`);
}

/**
 * Refuses, before the work is done, a place that cannot take the result or that holds one of the
 * `inputs`.
 */
export function checkWritable(file: string, inputs: readonly (string | undefined)[] = []): void {
  if (file === "") throw new InputError(["--out is empty. Name a file."]);
  attempt(file, () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory() || file.endsWith("/")) throw new Error("it is a folder");
    const others = inputs.map((input) => input && fs.statSync(input, { throwIfNoEntry: false }));
    if (
      existing?.isFile() &&
      others.some((other) => other && other.dev === existing.dev && other.ino === existing.ino)
    )
      throw new Error("it is an input of this command");
    let nearest = path.resolve(file);
    while (!fs.existsSync(nearest)) nearest = path.dirname(nearest);
    fs.accessSync(nearest, fs.constants.W_OK);
  });
}

interface WriteOptions {
  /** Only the files' owner may read them. */
  isPrivate?: boolean;
}

/** No file is replaced until all of them are safely on the disk. Missing folders are made. */
export function writeFiles(
  files: ReadonlyMap<string, string>,
  { isPrivate }: WriteOptions = {},
): void {
  for (const [file, text] of files) {
    checkWritable(file);
    if (fs.existsSync(file)) checkKind(file, describeKind(text));
  }
  const drafts = new Map<string, string>();
  try {
    for (const [file, text] of files) {
      attempt(file, () => {
        const existing = fs.statSync(file, { throwIfNoEntry: false });
        // A pipe or a device, such as /dev/stdout, has nothing to protect and must not be replaced.
        if (existing && !existing.isFile()) return fs.writeFileSync(file, text);
        const draft = path.join(
          path.dirname(realPath(file)),
          `.appia-${process.pid}-${drafts.size}.tmp`,
        );
        fs.mkdirSync(path.dirname(draft), { recursive: true });
        drafts.set(file, draft);
        const mode = isPrivate ? OWNER_ONLY : existing?.mode;
        fs.writeFileSync(draft, text, { flush: true, mode });
        // The umask applies to a new file, and may have taken away what the old one allowed.
        if (mode !== undefined) fs.chmodSync(draft, mode);
      });
    }
    for (const [file, draft] of drafts) attempt(file, () => fs.renameSync(draft, realPath(file)));
  } finally {
    for (const draft of drafts.values()) fs.rmSync(draft, { force: true });
  }
}

/** To the file that `--out` names, or else to standard output. */
export function deliver(text: string, file: string | undefined, options?: WriteOptions): void {
  if (file === undefined) process.stdout.write(text);
  else writeFiles(new Map([[file, text]]), options);
}

function realPath(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file);
}

function attempt(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError([
      `${file} cannot be written: ${CAUSES[code] ?? message}. Choose another place for --out.`,
    ]);
  }
}
