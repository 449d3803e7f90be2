// The steps of a simplified stability proof test, between the site and the sharing that every test has.

import { counted } from "../html.js";
import { state } from "../state.js";
import { Freeboards, Immersion, Shifts, trial } from "./heeling.js";
import { Condition, HeadCount, Weights } from "./loading.js";
import { verdictSoFar } from "./recorded.js";
import { proofSpecs } from "./specs.js";
import { HEADINGS, stepFor, Verdict } from "./verdict.js";

const TRIM = ["bow_freeboard", "stern_freeboard"];
const FERRY = ["ferry_passengers", "ferry_vehicles", "ferry_deck_edge", "ferry_method"];
const some = (count, noun) => (count ? counted(count, noun) : "");
const having = (step, field) => state.record.standing(step).filter((item) => item.get(field) !== null).length;
const readings = (fields) => some(fields.filter((field) => having("proof", field)).length, "reading");

function answered() {
  const keys = Object.keys(state.vessel.proof.conditions ?? {});
  const count = keys.filter((key) => having("proof_checks", `${key}/state`)).length;
  return count ? `${count} of ${keys.length} answered` : "";
}

const STEPS = [
  {
    key: "heads", title: "Head count", holds: ["proof"], Screen: HeadCount, help: "One test is for one head count.",
    progress: () => some(state.record.item("proof").get("passengers"), "passenger"),
  },
  {
    key: "condition", title: "Condition of the vessel", holds: ["proof_checks"], Screen: Condition, progress: answered,
    help: "A departure needs the inspector’s acceptance.",
  },
  {
    key: "test-weights", title: "Test weights", holds: ["proof_weights"], Screen: Weights,
    help: "Place them evenly about the centerline. Anyone who stays aboard counts as a weight.",
    progress: () => some(having("proof_weights", "weight"), "group"),
  },
  {
    key: "stations", title: "Freeboards and the mark", holds: ["proof_stations"], Screen: Freeboards,
    help: "Read them with the test weight aboard, before any of it is moved.",
    progress: () => some(having("proof_stations", "port") + having("proof_stations", "starboard"), "reading"),
  },
  {
    key: "shifts", title: "Shifts", holds: [], Screen: Shifts,
    help: "Move the weights toward the low side a little at a time, and stop if the mark goes under.",
    progress: () => some(having("proof_weights", "shift"), "shift"),
  },
  {
    key: "immersion", title: "Immersion", holds: [], Screen: Immersion,
    help: "With the weights moved, read the freeboard at the mark again. The immersion is how much less it is.",
    progress: () => some(having("proof_stations", "immersion"), "reading"),
  },
  {
    key: "trim", title: "Trim test", holds: [], Screen: trial(TRIM), asks: TRIM, progress: () => readings(TRIM),
    help: "Put the whole weight on the centerline, as far forward as the deck allows, and then as far aft.",
  },
  {
    key: "ferry", title: "Loading trial", holds: [], Screen: trial(FERRY), asks: FERRY, progress: () => readings(FERRY),
    help: "Load and unload all the passengers and vehicles. The deck edge must stay out of the water.",
  },
  {
    key: "verdict", title: "Verdict", holds: [], Screen: Verdict,
    isDone: () => verdictSoFar().status === "pass",
    progress: () => (state.record.entries.length ? HEADINGS[verdictSoFar().status] : ""),
  },
];

const gapsIn = (key) => () => verdictSoFar().checks
  .filter((check) => check.status === "incomplete" && (stepFor(check) ?? "verdict") === key).map(({ why }) => why);

export const proofSteps = () => STEPS.filter(({ asks }) => !asks || proofSpecs("proof", asks).length)
  .map((step) => ({ ...step, gaps: gapsIn(step.key) }));
