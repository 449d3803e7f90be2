// Whether the test was the one that the regulation asks for. It follows `conduct.py`, and is tested against it.

import { moment, rounded, short, sum, weighs } from "./scale.js";

const OVERWEIGHT = 0.05;
const WEIGHTS = "test.proof_weights";

/** `why` is said where it has not passed. */
export const check = (title, status, why, field = "") => ({ title, status, why, field });
const needs = (isMet, title, cure, field = WEIGHTS) => check(title, isMet ? "pass" : "incomplete", cure, field);
const enough = (title, required, actual, ...cure) => needs(rounded(actual, 3) >= rounded(required, 3), title, ...cure);

export const mayNotApply = (proof, key) =>
  proof.mayNotApply.includes(key) && !(key === "loads" && proof.terms.loads.length);

export function conditionChecks(proof, answers) {
  return Object.entries(proof.conditions).map(([key, [paragraph, words]]) => {
    const { state, accepted_by: accepted } = answers[key] ?? {};
    const departs = state === "departure";
    const isMet = departs ? accepted : state === "done" || (state && mayNotApply(proof, key));
    const why = departs ? `A departure from ${paragraph} that the inspector has not accepted.`
      : `Not checked off: ${words}.`;
    return needs(isMet, words, why, "test.proof_checks");
  });
}

/** Positive to starboard. */
export const momentOf = ({ scale }, weights) => sum(weights, (each) => each.weight * scale.per_ton * (each.shift ?? 0));

export const placedAt = ({ scale }, weights, place) =>
  sum(weights.filter((each) => each.place === place), (each) => each.weight) * scale.per_ton;

function heightCheck(terms, place, weights) {
  const [title, least] = [`Center of the weight above the ${place} deck`, terms[`${place}_height`]];
  const unknown = weights.find((each) => (each.height ?? null) === null);
  if (unknown) return needs(false, title, `The height of “${unknown.name}” above the deck is not recorded.`);
  const center = sum(weights, (each) => each.weight * each.height) / sum(weights, (each) => each.weight);
  const cure = `Raise the weight on the ${place} deck until its center is ${short(terms, least)} above the deck.`;
  return enough(title, least * terms.scale.per_length, center * terms.scale.per_length, cure);
}

export function weightChecks(terms, demands, weights) {
  const [main, upper, loads] = ["main", "upper", "load"].map((place) => placedAt(terms, weights, place));
  const amounts = [
    ["Weight for persons", demands.main + demands.upper, main + upper],
    ["Weight on the upper deck", demands.upper, upper],
    ["Weight for variable loads", demands.load, loads],
  ].filter(([, required]) => required).map(([title, required, actual]) =>
    enough(title, required, actual, `${title} is ${weighs(terms, actual)}, and must be ${weighs(terms, required)}.`));
  const [total, most] = [main + upper + loads, demands.total + Math.max(OVERWEIGHT * demands.total, terms.person)];
  const tooMuch = `The weights total ${weighs(terms, total)}, and the test weight is ${weighs(terms, demands.total)}. `
    + "Check their units, or take some ashore.";
  const decks = ["main", "upper"].map((place) => [place, weights.filter((each) => each.place === place)]);
  const reached = Math.abs(momentOf(terms, weights));
  const tooLittle = `The moment reached is ${moment(terms, reached)}, and must be ${moment(terms, demands.moment)}.`;
  return [
    ...amounts,
    enough("Total weight aboard", total, most, tooMuch),
    ...decks.filter(([, there]) => there.length).map(([place, there]) => heightCheck(terms, place, there)),
    enough("Heeling moment", demands.moment, reached, tooLittle, `${WEIGHTS}.shift`),
  ];
}
