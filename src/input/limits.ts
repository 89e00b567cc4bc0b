const MB = 1_000_000;

/** Far above any real site, and low enough that a file past them is refused at once. docs/requirements.md lists them. */
export const LIMITS = {
  requirementsFile: { bytes: 20 * MB, values: 2_000_000 },
  designFile: { bytes: 250 * MB, values: 20_000_000 },
  spreadsheet: { bytes: 20 * MB, expandedBytes: 100 * MB, cells: 5_000_000 },
  nesting: 32,
  nameLength: 1_000,
  namesInRange: 10_000,
  endpoints: 50_000,
  portsEach: 4_096,
  ports: 200_000,
  flows: 200_000,
  paths: 256,
  amount: 1e12,
  mistakes: 500,
} as const;
