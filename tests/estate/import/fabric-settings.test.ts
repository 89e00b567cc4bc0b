import { expectNoChange, importOf } from "../adopting";
import { ciscoAnswers, hba, healthy, logsOf } from "../logs";

test("says when a fabric routes by port", async () => {
  const byPort = (answers) => (answers.aptpolicy = [" Current Policy: 1 0(ap)"]);
  const { warnings } = await importOf(logsOf("brocade", healthy(), byPort));
  expect(warnings[0]).toContain("On sw-a1 and sw-a2, fabric A routes by port");
});

test("several VSANs need a choice, and the other's ports take no new cable", async () => {
  const specs = healthy().map((spec) => ({ ...spec, ports: 32 }));
  const logs = logsOf("cisco", specs, (answers, name) => {
    if (name.includes("-b"))
      Object.assign(answers, ciscoAnswers(specs[1], Number(name.at(-1)) - 1, 20));
    if (name !== "sw-a1") return;
    answers["show interface brief"][5] = "fc1/5  30  auto  on  up swl F 32  --";
    answers["show flogi database"] = [
      `fc1/5  30  0x050000  ${hba(99)} ${hba(98)}`,
      "Total number of flogi = 1.",
    ];
  });
  await expect(importOf(logs)).rejects.toThrow("as in --vsan 10,20.");
  const result = await importOf(logs, { partitions: [10, 20] });
  expect(result.san).toMatchObject({
    zoning: { vsan: { A: 10, B: 20 } },
    switches: [{ name: "sw-a1", avoidPorts: ["fc1/5"] }],
  });
  await expectNoChange(result);
});
