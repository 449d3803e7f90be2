// The fields of the simplified test: what each can hold, and what is more often a slip of the unit than the truth.

import { Slot } from "../fields.js";
import { html } from "../html.js";
import { meters, smallUnit } from "../quantities.js";
import { specsOf } from "../screens/lists.js";
import { state } from "../state.js";

const POSITIVE = { least: Number.MIN_VALUE };
const NOT_NEGATIVE = { least: 0 };
const HEADS = { least: 0, most: 1000 };
const LIMITS = {
  passengers: { ...HEADS, least: 1 }, upper_passengers: HEADS, ferry_passengers: HEADS, ferry_vehicles: NOT_NEGATIVE,
  gunwale: POSITIVE, draft: POSITIVE, heel: { least: 0, most: 89 }, height: NOT_NEGATIVE,
  from_bow: NOT_NEGATIVE, port: POSITIVE, starboard: POSITIVE, immersion: NOT_NEGATIVE,
};

function doubtFor(field) {
  const { vessel } = state;
  const { terms } = vessel.proof;
  const beyond = (most, what) => (value) =>
    (Math.abs(value) > most ? `That is more than ${what}. Check its unit.` : "");
  if (["port", "starboard", "gunwale", "draft", "height"].includes(field)) {
    const why = `That is unusual on a small vessel. A number with no unit is in ${smallUnit(vessel)}.`;
    return (value) => (value * meters(vessel) < 0.11 || value * meters(vessel) > 3 ? why : "");
  }
  if (field === "from_bow" && terms) return beyond(1.1 * terms.deck_length, "the length of the deck");
  if (field === "shift" && terms) return beyond(Math.max(terms.main_width, terms.upper_width), "the width of the deck");
  return null;
}

/** Those of `fields` that this vessel's test asks for, or all of them. */
export function proofSpecs(step, fields) {
  return specsOf(step).filter(({ field }) => !fields || fields.includes(field)).map((spec) => (
    { ...spec, ...LIMITS[spec.field], doubt: doubtFor(spec.field) ?? spec.doubt, withoutKeys: ["LT", "t"] }));
}

/** Some of the readings that a test has only one of. */
export function Readings({ fields }) {
  const item = state.record.item("proof");
  return html`<div class="fields">${proofSpecs("proof", fields).map((spec) => html`
    <${Slot} key=${spec.field} item=${item} spec=${spec} wanted=${spec.field !== "heel"} />`)}</div>`;
}
