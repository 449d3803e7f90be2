// Where the side is marked, and how far it may go down. It follows `naval/simplified`, and is tested against it.

import { long, Missing, rounded, sum } from "./scale.js";

export const MOST_HEEL = 14;
export const STATIONS = "test.proof_stations";
const PARTS = { "flush-deck": 2, "well-deck": 2, "open-boat": 4, sailing: 1 };
const NEAR = 0.02; // of the deck's length: a station so near to three-quarters is at it
const LEVEL = { in: 0.25 / 12, mm: 0.006 }; // two freeboards so close show no list

function drySection({ pontoon_width: width, pontoon_depth: depth }, freeboard) {
  const [dry, radius] = [Math.min(Math.max(freeboard, 0), depth ?? width), width / 2];
  if (depth) return width * dry;
  return radius ** 2 * Math.acos(1 - dry / radius) - (radius - dry) * Math.sqrt(dry * (width - dry));
}

function ofAPontoon(terms, freeboard) {
  let [low, high] = [0, terms.pontoon_depth ?? terms.pontoon_width];
  if (freeboard >= high) {
    throw new Missing("The freeboard is more than the pontoon’s depth. Measure to its top.", STATIONS);
  }
  const needed = Math.max(drySection(terms, freeboard) / 2, drySection(terms, high) / 4);
  for (let count = 0; count < 60; count++) {
    const middle = (low + high) / 2;
    [low, high] = drySection(terms, middle) < needed ? [middle, high] : [low, middle];
  }
  return freeboard - high;
}

function byType(terms, freeboard, { gunwale, draft }) {
  if (terms.form === "pontoon") return ofAPontoon(terms, freeboard);
  if (terms.form === "cockpit") {
    const factor = terms.route === "exposed" ? 1.5 : 1;
    return (freeboard * (2 * terms.deck_length - factor * terms.cockpit_length)) / (4 * terms.deck_length);
  }
  if (terms.form === "catamaran") {
    if (!draft) throw new Missing("A catamaran’s draft is needed.", "test.proof.draft");
    return Math.min(freeboard, draft) / 3;
  }
  const mayGoUnder = terms.form === "well-deck" && terms.non_return && terms.route === "protected";
  return mayGoUnder && gunwale && rounded(gunwale / 4 - freeboard, 9) >= 0 ? freeboard : freeboard / PARTS[terms.form];
}

/** 178.330(e). Of equal freeboards, the foremost counts. */
function reference(terms, stations, side) {
  if (!stations.length || stations.some((each) => !each.port || !each.starboard)) {
    throw new Missing("Record the freeboard on both sides at each station.", STATIONS);
  }
  const [least] = [...stations].sort((one, other) => one[side] - other[side] || one.from_bow - other.from_bow);
  const near = NEAR * terms.deck_length;
  if (least.from_bow <= terms.mark_limit + near) return least;
  const off = (station) => Math.abs(station.from_bow - terms.mark_limit);
  const [there] = [...stations].sort((one, other) => off(one) - off(other));
  if (off(there) <= near) return there;
  const where = long(terms, terms.mark_limit);
  throw new Missing(`The minimum freeboard is far aft, so add a station ${where} from the bow.`, STATIONS);
}

export const lowSide = (stations) =>
  (sum(stations, (each) => (each.port ?? 0) - (each.starboard ?? 0)) < 0 ? "port" : "starboard");

/** On the side that the weights were moved to; before they are moved, on the low side. */
export function markOf(terms, readings, stations, moment) {
  const side = moment > 0 ? "starboard" : moment < 0 ? "port" : lowSide(stations);
  const station = reference(terms, stations, side);
  const [freeboard, other] = [station[side], station[side === "port" ? "starboard" : "port"]];
  if (rounded(freeboard - other - LEVEL[terms.scale.small], 9) > 0) {
    throw new Missing(`The ${side} side is the high side. Heel the vessel toward its low side.`, STATIONS);
  }
  if (!station.breadth) {
    throw new Missing(`Record the breadth at the mark, ${long(terms, station.from_bow)} from the bow.`, STATIONS);
  }
  // How far the low side is already down counts toward the 14°.
  const byHeel = (station.breadth / 2) * Math.tan((MOST_HEEL * Math.PI) / 180) - Math.max(other - freeboard, 0) / 2;
  const ofType = byType(terms, freeboard, readings);
  return { station, side, freeboard, allowed: Math.min(ofType, byHeel), isCapped: byHeel < ofType };
}
