// Figures that cannot all be true of one vessel. It follows `naval/simplified/doubts.py`, and is tested against it.

import { STATIONS } from "./mark.js";
import { long, short } from "./scale.js";
import { check } from "./conduct.js";

const SLACK = 1.25; // for guards, flare and round figures

export function contradictions({ terms, beam }, test, { mark }) {
  if (!mark) return [];
  const breadth = Math.max(...test.proof_stations.map((each) => each.breadth ?? 0));
  const widest = SLACK * Math.max(beam ?? breadth, terms.main_width, terms.upper_width ?? 0);
  const tooFar = ({ name, shift }) =>
    `“${name}” is moved ${long(terms, Math.abs(shift))}, which is more than the vessel’s width.`;
  const tooHigh = `With ${short(terms, mark.freeboard)} of freeboard, the hull’s side alone is far larger than the `
    + "wind profile. Check the freeboard’s unit, and that the profile includes the hull.";
  return [
    ...test.proof_weights.map((each) => Math.abs(each.shift) > widest && [tooFar(each), "test.proof_weights.shift"]),
    breadth > widest && [`A breadth of ${long(terms, breadth)} is more than the vessel’s beam.`, STATIONS],
    mark.freeboard * terms.deck_length > 2 * terms.wind.area && [tooHigh, STATIONS],
  ].filter(Boolean).map((cause) => check("A doubt", "incomplete", ...cause));
}
