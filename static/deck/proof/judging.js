// The verdict on a simplified test. It follows `naval/simplified/judging.py`, and is tested against it.

import { demandsOf, passengersToTry } from "./demands.js";
import { markOf, MOST_HEEL, STATIONS } from "./mark.js";
import { long, Missing, rounded, short } from "./scale.js";
import { check, conditionChecks, momentOf, weightChecks } from "./conduct.js";

const isBlank = (value) => (value ?? null) === null;
const atMost = (title, most, actual, why) => ({ ...check(title, actual <= most ? "pass" : "fail", why), most, actual });

function immersionCheck(terms, { station: { immersion, from_bow: at }, allowed }) {
  const title = "Immersion at the mark";
  const unknown = (why) => check(title, "incomplete", why, `${STATIONS}.immersion`);
  if (isBlank(immersion)) return unknown(`Record the immersion ${long(terms, at)} from the bow.`);
  if (immersion === 0) return unknown("The side did not go down at all. See that the vessel is free to heel.");
  const [most, seen] = [allowed, immersion].map((each) => rounded(each * terms.scale.per_length, 6));
  const why = `The side went down ${short(terms, immersion)}, and ${short(terms, allowed)} is allowed.`;
  return atMost(title, most, seen, why);
}

function heelChecks(terms, { heel }, mark) {
  const why = `The vessel heeled ${heel}°, and ${MOST_HEEL}° is allowed.`;
  return [immersionCheck(terms, mark), ...(isBlank(heel) ? [] : [atMost("Heel as measured", MOST_HEEL, heel, why)])];
}

function trimChecks(readings) {
  return [["bow_freeboard", "forward"], ["stern_freeboard", "aft"]].map(([name, way]) => {
    const title = `Pontoons' freeboard with the weight ${way}`;
    const lacking = `Record the pontoons’ minimum freeboard with the whole weight ${way}.`;
    if (isBlank(readings[name])) return check(title, "incomplete", lacking, `test.proof.${name}`);
    return check(title, readings[name] > 0 ? "pass" : "fail", `A pontoon’s top went under with the weight ${way}.`);
  });
}

function ferryCheck(readings, { passengers }) {
  const found = (status, why, name) =>
    check("The deck edge stays dry while the ferry loads and unloads", status, why, name && `test.proof.${name}`);
  if (readings.ferry_deck_edge === "submerged") return found("fail", "The deck edge went under in the loading trial.");
  if (!readings.ferry_deck_edge || isBlank(readings.ferry_vehicles)) {
    const why = "Record the ferry’s loading trial, with the weight of vehicles, or 0 for none.";
    return found("incomplete", why, "ferry_deck_edge");
  }
  const why = `The loading trial must be made with all ${passengers} passengers.`;
  const isShort = (readings.ferry_passengers ?? 0) < passengers;
  return isShort ? found("incomplete", why, "ferry_passengers") : found("pass", "");
}

function headCount(terms, { passengers, upper_passengers: upper }) {
  const field = "test.proof.upper_passengers";
  if (!passengers) throw new Missing("Record how many passengers this test is for.", "test.proof.passengers");
  if (isBlank(upper) && terms.upper_width) {
    throw new Missing("Record how many of the passengers are on the upper deck.", field);
  }
  if (upper && (upper > passengers || !terms.upper_width)) {
    throw new Missing("The upper deck has more passengers than the test, or its width is not given.", field);
  }
  return demandsOf(terms, passengers, upper ?? 0);
}

/** What `work` gives, or else the check that says what it lacks. */
function attempt(title, work) {
  try {
    return [work(), null];
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    return [null, check(title, "incomplete", error.message, error.field)];
  }
}

/** `proof` is the snapshot's, and `test` is as a vessel file holds it. `tryNext` is only an estimate. */
export function judge(proof, test) {
  const { terms } = proof;
  const { proof: readings = {}, proof_checks: answers = {}, proof_weights: weights = [] } = test;
  const moment = momentOf(terms, weights);
  const [mark, unmarked] = attempt("The mark", () => markOf(terms, readings, test.proof_stations ?? [], moment));
  const [demands, uncounted] = attempt("The head count", () => headCount(terms, readings));
  const found = { demands, mark, unmarked, moment: Math.abs(moment), tryNext: null };
  if (!demands) return { ...found, status: "incomplete", checks: [uncounted] };
  const heeled = mark ? heelChecks(terms, readings, mark) : [unmarked];
  const checks = [
    ...conditionChecks(proof, answers),
    ...weightChecks(terms, demands, weights),
    ...heeled,
    ...(terms.form === "pontoon" ? trimChecks(readings) : []),
    ...(terms.ferry ? [ferryCheck(readings, demands)] : []),
  ];
  const status = ["fail", "incomplete", "pass"].find((each) => checks.some((one) => one.status === each));
  // Heel is taken to grow in step with the moment.
  const shares = heeled.filter((each) => each.status === "fail").map(({ most, actual }) => most / actual);
  const heeledTooFar = shares.length > 0 && moment !== 0;
  const tryNext = heeledTooFar ? passengersToTry(terms, demands, found.moment * Math.min(...shares)) : null;
  return { ...found, status, checks, heeledTooFar, tryNext };
}
