// What is installed, as one value.
//
// People may describe a fabric by its nodes and cables alone. An import knows more, and a design
// that Appia made knows everything. This folder is the only code that sees the difference. It
// returns a whole design whatever the source, with a stand-in for each part that was left out, and
// lists those parts as `unknown`. Other code reads any part freely, and asks `isKnown` only where
// "there are none" and "nobody said" call for different behaviour.
export { bareDesign } from "./bare";
export { withZonesFrom } from "./kept-zones";
export { loadPair } from "./pair";
export { loadDesign, parseDesign, readDesignDocument } from "./read";
export { type StatedDesign, resolve, statedParts, withDeclarations } from "./resolve";
