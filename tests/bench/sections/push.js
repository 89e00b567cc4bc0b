const { format } = require("../markdown");

exports.title = "Pushing zones to the emulator";

exports.run = async (bench) => {
  if (!bench.includes("push")) return [];
  const { pushes = [{ vendor: "–" }] } = await bench.measure("pushing zones", "push");
  return pushes.map(({ vendor, zones, seconds, roundTrips }) => ({
    Vendor: vendor,
    Zones: format.whole(zones),
    "Round trips": format.whole(roundTrips),
    Time: format.seconds(seconds),
  }));
};
