import fc from "fast-check";
import { encode } from "iconv-lite";
import { decodeBytes } from "../../src/model/decode";

const WESTERN = "Zürich café Ærø €100 1\u00a0000 “x” – ÉQUIPE Größe µs 5° … ™ é".split(" ");
const ANY = [...WESTERN, "東京", "Москва", "Łódź", "😀", "≥"];

test.each([
  ["UTF-8", "utf8", false, ANY],
  ["UTF-8 with a mark", "utf8", true, ANY],
  ["UTF-16", "utf16le", true, ANY],
  ["UTF-16 with no mark", "utf16le", false, WESTERN],
  ["big-endian UTF-16", "utf16be", true, ANY],
  ["Windows-1252", "cp1252", false, WESTERN],
])("%s reads the same, however few its accents", (_, encoding, addBOM, words) => {
  const cells = fc.array(fc.constantFrom("plain", ...words), { maxLength: 4 });
  fc.assert(
    fc.property(cells, (sites) => {
      const text = `name,site\n${sites.map((site, row) => `host${row},${site}\n`).join("")}`;
      expect(decodeBytes(encode(text, encoding, { addBOM }))).toBe(text);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a terminal's colours and padding do not make its log another encoding", () => {
  const log = `\x1b[0msw1:admin> portname\r\0\r\n${"port  3: zoë\r\n".repeat(24)}`;
  expect(decodeBytes(Buffer.from(log))).toBe(log);
});
