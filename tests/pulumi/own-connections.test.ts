// A real engine chooses its own port, so a server of the test's stands in for it.
import { promisify } from "node:util";
import * as grpc from "@grpc/grpc-js";
import "../../src";

const { ResourceMonitorService } = require("@pulumi/pulumi/proto/resource_grpc_pb");
const messages = require("@pulumi/pulumi/proto/resource_pb");
const { getMonitor, resetOptions } = require("@pulumi/pulumi/runtime/settings");
const { withLocalStorage } = require("@pulumi/pulumi/runtime/state");

async function startEngine(port: number) {
  const server = new grpc.Server();
  server.addService(ResourceMonitorService, {
    supportsFeature: (_, answer) =>
      answer(null, new messages.SupportsFeatureResponse().setHassupport(true)),
  });
  const bind = promisify(server.bindAsync.bind(server));
  return { server, port: await bind(`127.0.0.1:${port}`, grpc.ServerCredentials.createInsecure()) };
}

/** Begins a run as the Automation API does, and makes its first call. */
function callInNewRun(port: number): Promise<boolean> {
  return withLocalStorage(async () => {
    resetOptions("test", "demo", 1, "", `127.0.0.1:${port}`, false, "organization");
    const monitor = getMonitor();
    const call = promisify(monitor.supportsFeature.bind(monitor));
    return (await call(new messages.SupportsFeatureRequest())).getHassupport();
  });
}

test("a run reaches its engine on the port where an earlier run lost its own", async () => {
  const { server: earlier, port } = await startEngine(0);
  await promisify(earlier.tryShutdown.bind(earlier))();
  await expect(callInNewRun(port)).rejects.toMatchObject({ code: grpc.status.UNAVAILABLE });

  const { server } = await startEngine(port);
  try {
    expect(await callInNewRun(port)).toBe(true);
  } finally {
    server.forceShutdown();
  }
});
