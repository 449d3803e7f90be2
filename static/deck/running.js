// The plot of the moves so far. It follows `naval/inclining/moves.py` and `planning.py`, and is tested against them.

import { dot, mean, span, sum } from "./fitting.js";

const RADIAN = 180 / Math.PI;
export const known = (values) => values.filter((value) => value !== null);
export const readingField = (device) => `readings/${device.key}`;
const settled = (item, field) => (item.isDisputed(field) ? null : item.get(field));

/** The moves as far as their moments are known. A value that is in dispute is not used. */
export function testOf(record) {
  const devices = record.standing("pendulums").map((item) => (
    { key: item.key, name: item.get("name"), kind: item.get("kind") ?? "pendulum", length: settled(item, "length") }));
  const weights = new Map(record.standing("weights").map((item) => [item.key, settled(item, "weight")]));
  const moves = [];
  for (const item of record.standing("moves")) {
    const shift = settled(item, "shift") ?? (moves.length ? null : {}), total = settled(item, "moment");
    const shifts = Object.entries(shift ?? {});
    if ((!shift && total === null) || item.isDisputed("moment") || shifts.some(([key]) => !weights.get(key))) break;
    const moment = total ?? (moves.at(-1)?.moment ?? 0) + sum(shifts.map(([key, far]) => weights.get(key) * far));
    moves.push({ moment, excluded: item.get("excluded"), readings: devices.map((device) => settled(item, readingField(device))) });
  }
  return { devices, moves };
}

export function tangentsOf({ devices, moves }, move) {
  return devices.map((device, index) => {
    const [zero, reading] = [moves[0].readings[index], move.readings[index]];
    if (zero === null || reading === null || move.excluded) return null;
    return device.kind === "inclinometer" ? Math.tan((reading - zero) / RADIAN) : device.length ? (reading - zero) / device.length : null;
  });
}

/** tan(heel) = a + b·M over every reading. Gives null where there is no line yet, or the `problem` with it. */
export function plotOf(test) {
  const moves = test.moves
    .map((move, number) => ({ number, moment: move.moment, tangents: tangentsOf(test, move) }))
    .filter((move) => known(move.tangents).length);
  const sums = test.devices.map((_, index) => {
    const read = moves.filter((move) => move.tangents[index] !== null), middle = mean(read.map((move) => move.moment));
    const spread = read.map((move) => move.moment - middle);
    return { product: dot(spread, read.map((move) => move.tangents[index])), square: dot(spread, spread) };
  });
  if (!sum(sums.map((each) => each.square)) || !span(moves.map((move) => move.moment))) return null;
  const wrong = test.devices.filter((_, index) => sums[index].square > 0 && sums[index].product <= 0);
  if (wrong.length) {
    const names = wrong.map((device) => device.name).join(", ");
    return { problem: `By ${names}, she does not heel toward the weights, which would mean a negative GM. Readings and shifts are both positive to starboard: check their signs.` };
  }
  const slope = sum(sums.map((each) => each.product)) / sum(sums.map((each) => each.square));
  const intercept = mean(moves.flatMap((move) => known(move.tangents).map((tangent) => tangent - slope * move.moment)));
  return {
    moves: moves.map((move) => ({ ...move, tangent: mean(known(move.tangents)), fitted: intercept + slope * move.moment })),
    intercept,
    momentPerTangent: 1 / slope,
    byDevice: sums.map((each) => (each.square ? each.square / each.product : null)),
  };
}

/** Where the line through the moves before `number` puts this moment. */
export function expectedTangent(test, number, moment) {
  const plot = plotOf({ ...test, moves: test.moves.slice(0, number) });
  return plot?.moves ? plot.intercept + moment / plot.momentPerTangent : null;
}

export function readingsAt(test, tangent) {
  return test.devices.map((device, index) => {
    const zero = test.moves[0]?.readings[index] ?? null;
    if (zero === null || tangent === null) return null;
    return zero + (device.kind === "inclinometer" ? Math.atan(tangent) * RADIAN : tangent * device.length);
  });
}

/** For each side: half over, all over, the first half back, and zero. */
export function sequenceOf(weights) {
  return [1, -1].flatMap((side) => {
    const going = weights.filter((weight) => weight.travel * side > 0), cut = Math.ceil(going.length / 2);
    const halves = [going.slice(0, cut), going.slice(cut)].filter((half) => half.length);
    return [1, -1].flatMap((way) => halves.map((half) => Object.fromEntries(half.map((each) => [each.key, way * each.travel]))));
  });
}

/** The usual shift after these earlier moves, if they have kept to the usual sequence. */
export function usualShift(record, plan, earlier) {
  const weights = record.standing("weights").map((item) => {
    const planned = plan?.weights.find((each) => each.name === item.get("name")), tcg = item.get("tcg") ?? 0;
    const stated = planned && !plan.suggested.includes("weights") && planned.tcg * tcg > 0;
    return { key: item.key, travel: stated ? +planned.travel.toPrecision(9) : -2 * tcg };
  });
  const shifts = earlier.slice(1).map((item) => settled(item, "shift"));
  if (shifts.includes(null)) return null;
  const made = shifts.filter((shift) => Object.keys(shift).length), sequence = sequenceOf(weights);
  const outline = (shift) => Object.entries(shift ?? {}).map(([key, far]) => `${key} ${far > 0}`).sort().join();
  if (!sequence[made.length] || made.some((shift, index) => outline(shift) !== outline(sequence[index]))) return null;
  // A weight comes back as far as it really went.
  return Object.fromEntries(Object.entries(sequence[made.length]).map(([key, far]) => [key, -sum(made.map((shift) => shift[key] ?? 0)) || far]));
}
