// Under the Automation API, one process makes many runs. The SDK never closes their connections to
// the engine, and gRPC shares connections by address. A run whose engine is given the port of one
// that failed would inherit its dead connection. The SDK takes that for a program that has ended,
// and `up` then deletes every resource, the design among them.
import * as settings from "@pulumi/pulumi/runtime/settings";

/** The SDK exports these from 3.225, but not in its types, so a later one may drop them. */
interface WithClientOptions {
  grpcClientOptions?: Record<string, unknown>;
}

export function giveEachRunItsOwnConnections(): void {
  const { grpcClientOptions } = settings as unknown as WithClientOptions;
  if (grpcClientOptions) grpcClientOptions["grpc.use_local_subchannel_pool"] = 1;
}
