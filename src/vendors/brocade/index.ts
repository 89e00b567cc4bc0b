import type { SwitchVendor } from "../vendor";
import { brocadeScript } from "./commands";
import { brocadeConfig } from "./config";
import { BROCADE_DISCOVERY } from "./discovery";
import { BrocadeDriver } from "./driver";

export const BROCADE: SwitchVendor = {
  title: "Brocade Fabric OS",
  marks: { comment: "#", prompt: ">" },
  discovery: BROCADE_DISCOVERY,
  showActive: () => "cfgactvshow",
  script: brocadeScript,
  config: brocadeConfig,
  openDriver: BrocadeDriver.open,
};
