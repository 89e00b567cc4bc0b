/**
 * By the whole part of `switchType`. `ports` is the fewest that the model has; a director's depend
 * on its blades.
 */
const MODELS: Record<number, [model: string, ports?: number]> = {
  62: ["DCX"],
  64: ["5300", 80],
  66: ["5100", 40],
  71: ["300", 24],
  72: ["5480", 24],
  75: ["5424", 24],
  77: ["DCX-4S"],
  83: ["7800", 16],
  109: ["6510", 48],
  117: ["6547"],
  118: ["6505", 24],
  120: ["DCX8510-8"],
  121: ["DCX8510-4"],
  129: ["6548", 28],
  130: ["M6505", 24],
  133: ["6520", 96],
  148: ["7840", 24],
  157: ["6558"],
  162: ["G620", 64],
  165: ["X6-4"],
  166: ["X6-8"],
  170: ["G610", 24],
  173: ["G630", 128],
  175: ["MXG610s"],
  176: ["G648"],
  178: ["7810", 12],
  179: ["X7-4"],
  180: ["X7-8"],
  181: ["G720", 56],
  183: ["G620", 64],
  184: ["G630", 128],
  189: ["G730", 128],
  190: ["7850", 24],
  191: ["G710", 24],
};

/** A model that is not in the table goes by its number. */
export function findModel(switchType: number): { model: string; ports?: number } {
  const [model, ports] = MODELS[switchType] ?? [`switchType-${switchType}`];
  return { model, ports };
}
