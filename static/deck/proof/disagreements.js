// The record, held against the description. It follows `naval/simplified/disagreements.py`, and is tested against it.

import { STATIONS } from "./mark.js";
import { long, rounded, short } from "./scale.js";
import { check } from "./conduct.js";

const WEIGHTS = "test.proof_weights";

function* slips(terms, bounds, { proof: { gunwale, draft } = {}, proof_weights: weights = [] }) {
  if (terms.form === "well-deck" && gunwale * terms.deck_length > 2 * terms.wind.area) {
    yield ["The gunwale is higher than the wind profile could contain. Check its unit.", "test.proof.gunwale"];
  }
  if (terms.form === "catamaran" && draft > terms.deck_length / 4) {
    yield ["The draft is over a quarter of the deck’s length. Check its unit.", "test.proof.draft"];
  }
  for (const { name, place, height } of weights) {
    if (place !== "load" && height > bounds.weight_height) {
      yield [`“${name}” is centered ${long(terms, height)} above its deck. Check the unit.`, WEIGHTS];
    }
  }
}

function* bulkheads(terms, bounds, measured) {
  for (const { fore, aft, freeboard: stated } of bounds.compartments) {
    for (const { at, freeboard } of measured) {
      if (fore <= at && at <= aft && rounded(stated - freeboard - bounds.bulkhead_slack, 9) > 0) {
        yield [
          `The test found ${short(terms, freeboard)} of freeboard ${long(terms, at)} from the bow, and the bulkheads `
            + `there are given ${short(terms, stated)} or more. Give their freeboards at the deepest waterline.`,
          "simplified.bulkheads",
        ];
      }
    }
  }
}

function* waterline(terms, { well_deck: wellDeck, wind_freeboard: assumed, wind_slack: slack }, least) {
  if (wellDeck !== null && rounded(wellDeck - least, 9) > 0) {
    yield [
      `The well deck was ${short(terms, least)} above the water. Under 10 in (255 mm), the simplified test proves `
        + "the vessel only for protected waters (178.430(d)).",
      "route",
    ];
  }
  if (assumed !== null && least > assumed + slack) {
    yield [
      `The wind area is taken above a draft that leaves ${short(terms, assumed)} of freeboard, and the test found `
        + `${short(terms, least)}. Give the draft as tested, or list the parts of the side view.`,
      "simplified.draft",
    ];
  }
}

function* causes(terms, bounds, test) {
  yield* slips(terms, bounds, test);
  if (bounds.has_fixed_ballast && test.proof_checks?.ballast?.state === "not-applicable") {
    yield ["The vessel has fixed ballast, and the test’s record says that it has none.", "test.proof_checks"];
  }
  const measured = (test.proof_stations ?? [])
    .filter(({ port, starboard }) => [port, starboard].every(Number.isFinite))
    .map(({ from_bow: at, port, starboard }) => ({ at, freeboard: (port + starboard) / 2 }));
  if (!measured.length) return;
  if (measured.length === 1 && measured[0].at < terms.deck_length / 3) {
    const why = "One station near the bow does not show where the freeboard is at its minimum. Add one further aft.";
    yield [why, STATIONS];
  }
  yield* bulkheads(terms, bounds, measured);
  yield* waterline(terms, bounds, Math.min(...measured.map((each) => each.freeboard)));
}

/** A snapshot from an earlier release has no `bounds`, and is replaced at the first exchange with the server. */
export function disagreements({ terms, bounds }, test) {
  return (bounds ? [...causes(terms, bounds, test)] : []).map((cause) => check("A doubt", "incomplete", ...cause));
}
