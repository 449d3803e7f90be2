// The steps, in their usual order. `holds` names the parts of the record that each one shows.

import { counted } from "../html.js";
import { proofSteps } from "../proof/steps.js";
import { state } from "../state.js";
import { Freeboards } from "./freeboards.js";
import { Handover } from "./handover.js";
import { listScreen } from "./lists.js";
import { Moves } from "./moves.js";
import { Signing } from "./signing.js";
import { checklistScreen, Site, Tanks, Water, Weights } from "./site.js";

const some = (count, ...nouns) => (count ? counted(count, ...nouns) : "");
const filled = (step, fields) => fields.filter((field) => state.record.item(step).get(field) !== null).length;
const outOf = (count, total, verb) => (count ? `${count} of ${total} ${verb}` : "");

const list = (key, title, help, ...nouns) => (
  { key, title, help, holds: [key], Screen: listScreen(key, nouns[0]), progress: () => some(state.record.standing(key).length, ...nouns) });

function checklist(key, title, help) {
  const fields = () => Object.keys(state.vessel.checklists[key].items).map((letter) => `${letter}/state`);
  return { key, title, help, holds: [key], Screen: checklistScreen(key), progress: () => outOf(filled(key, fields()), fields().length, "answered") };
}

const SITE = ["date", "place", "conducted_by", "witness", "weather", "wind", "current", "heading", "moorings", "water_depth"];
const STEPS = [
  { key: "site", title: "Weather, moorings and depth", holds: ["details"], Screen: Site, progress: () => outOf(filled("details", SITE), SITE.length, "noted") },
  checklist("plans", "Plans", "The approved papers that are handed to the witness."),
  checklist("preparations", "Preparations", "A departure needs the witness’s acceptance."),
  { ...list("specific_gravity", "Water density", "Sample forward, amidships and aft, at half the draft. The samples are averaged.", "sample"), Screen: Water },
  {
    key: "freeboards", title: "Freeboards and marks", holds: ["freeboards", "drafts"], Screen: Freeboards,
    help: "Five stations a side, with the weights at their starting positions. In a swell, type the high reading, “to”, and the low.",
    progress: () => some(["freeboards", "drafts"].flatMap((step) => state.record.standing(step)).flatMap((item) => [item.get("port"), item.get("starboard")]).filter((each) => each !== null).length, "reading"),
  },
  {
    key: "tanks", title: "Tank soundings", holds: ["soundings", "fills", "liquids", "other_tanks"], Screen: Tanks, help: "A tank that is left blank is taken as empty and dry.",
    progress() {
      const names = state.vessel.tanks.map((tank) => tank.name);
      const others = some(state.record.standing("other_tanks").length, "other tank");
      const sounded = outOf(filled("soundings", names) + filled("fills", names), names.length, "sounded");
      return [sounded, others].filter(Boolean).join(", ") || (names.length ? "" : "The vessel has none");
    },
  },
  list("spaces", "Bilges and voids", "Each space that is looked into. Enter any water that stays aboard as a tank that is not listed.", "space"),
  list("people", "People aboard", "Each where they will stand for every reading. They are deducted.", "person", "people"),
  list("survey", "Survey", "What is to be added, deducted or relocated to make the lightship.", "item"),
  { ...list("weights", "Inclining weights", "As weighed, and at their starting positions.", "weight"), inclining: true, holds: ["weights", "drums"], Screen: Weights,
    progress: () => [["weights", "weight"], ["drums", "drum"]].map(([step, noun]) => some(state.record.standing(step).length, noun)).filter(Boolean).join(", ") },
  { ...list("pendulums", "Pendulums", "Three instruments are usual: pendulums, U-tubes or inclinometers.", "instrument"), inclining: true },
  {
    key: "moves", title: "Moves", holds: ["moves"], Screen: Moves, inclining: true,
    progress: () => (state.record.standing("moves").length ? `Zero reading and ${counted(state.record.standing("moves").length - 1, "move")}` : ""),
  },
  { key: "handover", title: "Share with another tablet", holds: [], Screen: Handover, progress: () => "" },
  { key: "signing", title: "Findings and signature", holds: ["signatures", "accepted"], Screen: Signing, progress: () => (state.record.isSigned ? "Signed" : "") },
];

const asked = () => state.vessel.forms.details.map(({ field }) => field);
const PROOF_SITE = { ...STEPS[0], title: "Site and witness", progress: () => outOf(filled("details", asked()), asked().length, "noted") };

/** A deadweight survey has no weights and no moves. */
export const stepsOf = (vessel) => vessel.proof ? [PROOF_SITE, ...proofSteps(), ...STEPS.slice(-2)] : STEPS.filter((step) => vessel.inclines || !step.inclining || state.record.all(step.key).length);
