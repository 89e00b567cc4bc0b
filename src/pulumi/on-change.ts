import { local } from "@pulumi/command";
import type * as pulumi from "@pulumi/pulumi";
import type { Owner } from "./parts";
import { partName } from "./resources";

/**
 * Each work order gets a `Command` of its own, which runs when it is created. So it runs once, is
 * tried again after a failure, even if another change has come since, and does not run again when
 * the command's text is edited.
 */
export function runOnChange(
  { name, component, designResource }: Owner,
  script: pulumi.Input<string>,
  jobs: { number: number; text: pulumi.Input<string> }[],
  parts: pulumi.Resource[],
): pulumi.Resource[] {
  const commands: pulumi.Resource[] = [];
  for (const { number, text } of jobs) {
    const inputs = { create: script, stdin: text, addPreviousOutputInEnv: false };
    const options = {
      parent: component,
      // They form a chain, since the state would otherwise list every part under every command.
      dependsOn: commands.at(-1) ?? [designResource, ...parts],
      ignoreChanges: ["create", "stdin"],
    };
    commands.push(new local.Command(partName(name, `change-${number}`), inputs, options));
  }
  return commands;
}
