// What people type, turned into the model's requirements and designs, or into an InputError with every mistake.
export { isComplete, loadDesign, parseDesign } from "./design";
export { expandRequirements, loadRequirements, readRequirements } from "./requirements";
export type { RequirementsInput } from "./schema/requirements";
