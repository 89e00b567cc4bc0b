import type { SwitchVendor } from "../vendor";
import { ciscoScript } from "./commands";
import { ciscoConfig } from "./config";
import { CISCO_DISCOVERY } from "./discovery";
import { CiscoDriver } from "./driver";

export const CISCO: SwitchVendor = {
  title: "Cisco NX-OS",
  marks: { comment: "!", prompt: "#" },
  discovery: CISCO_DISCOVERY,
  showActive: ({ vsan }) => `show zoneset active vsan ${vsan}`,
  script: ciscoScript,
  config: ciscoConfig,
  openDriver: CiscoDriver.open,
};
