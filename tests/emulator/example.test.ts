import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { linkedProject, testWithLanguageHost } from "../support/engine-project";

testWithLanguageHost(
  "the example pushes to `appia-emulator`, with the other vendor as its comment says",
  async () => {
    const project = linkedProject("examples/push-to-emulator");
    project.write(
      "san.yaml",
      project.read("san.yaml").replace("catalog: brocade", "catalog: cisco"),
    );
    const emulator = spawn(
      process.execPath,
      [project.at("node_modules/.bin/appia-emulator"), "cisco"],
      {
        cwd: project.at(),
      },
    );
    try {
      let heard = "";
      emulator.stdout.on("data", (text) => (heard += text));
      while (!heard.includes("logins.json")) await once(emulator.stdout, "data");
      expect(heard).toMatch(/Fabric A: ssh -p \d+ admin@127.0.0.1/);
      expect(statSync(project.at("logins.json")).mode & 0o077).toBe(0);

      const output = await project.run("pulumi stack init dev; pulumi up --yes --skip-preview");
      expect(heard).toMatch(/^A> zoneset activate.*appia_A[^]*^B> zoneset activate.*appia_B/m);
      expect(heard + output).not.toContain(JSON.parse(project.read("logins.json")).A.password);
    } finally {
      emulator.kill();
      project.close();
    }
  },
);

test("the emulator does not overwrite a file that it did not write", async () => {
  const project = linkedProject();
  const real = JSON.stringify({ A: { host: "sw-a1.example.com" } });
  project.write("logins.json", real);
  const { ok, output } = await project.sh("node node_modules/.bin/appia-emulator brocade");
  expect([ok, output, project.read("logins.json")]).toEqual([
    false,
    expect.stringMatching(/--logins/),
    real,
  ]);
  project.close();
});

test.each([
  ["brocade --vsan 10 --design none.json", "Warning: --vsan is not for brocade"],
  ["cisco --fid 10 --design none.json", "Warning: --fid is not for cisco"],
  ["cisco --sample --port 65534", "Give a lower --port"],
  ["cisco --design none.json", "none.json: there is no such file"],
])("`appia-emulator %s` says what is wrong", async (flags, words) => {
  const project = linkedProject();
  const { ok, output } = await project.sh(`node node_modules/.bin/appia-emulator ${flags}`);
  project.close();
  expect([ok, output]).toEqual([false, expect.stringContaining(words)]);
});
