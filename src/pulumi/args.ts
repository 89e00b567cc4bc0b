import type * as pulumi from "@pulumi/pulumi";
import type { Algorithm } from "../core/plan";
import type { RequirementsInput } from "../input";
import type { PushArgs } from "./push-args";
import type { Detail } from "./request";

/** A value in which any part may be an Output or a promise. */
type DeepInput<Value> = pulumi.Input<WithInputs<Value>>;
type WithInputs<Value> = Value extends object ? { [Key in keyof Value]: DeepInput<Value[Key]> } : Value;

export interface FabricArgs extends WithInputs<RequirementsInput>, PushArgs {
  /** Which designer makes a fresh design. `auto`, the default, is the best. */
  algorithm?: pulumi.Input<Algorithm>;
  /** Multiplies the search's work. */
  effort?: pulumi.Input<number>;
  /**
   * A design to start from, or the path of a JSON or YAML file that holds one. Its `nodes` and `cables` alone will do.
   * It replaces the stack's own design when the stack has none, and whenever its value changes.
   */
  installed?: pulumi.Input<object | string>;
  /** When this token changes, the design is made afresh, whatever is installed. */
  redesign?: pulumi.Input<string | number>;
  /** Lets `pulumi up` move or remove a cable in use, or drop a zoned pair. */
  allowDisruption?: pulumi.Input<boolean>;
  /** `switches` folds ports, cables and zones into their switch and zone set, which is much faster at large sites. */
  detail?: pulumi.Input<Detail>;
  /** A shell command that gets each work order on standard input. */
  onChange?: pulumi.Input<string>;
}
