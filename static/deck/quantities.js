// What the keypad can type. The text that is kept always names its unit, so the server reads it the same way.

const FOOT = 0.3048, POUND = 0.45359237e-3;
const LENGTHS = { m: 1, cm: 0.01, mm: 0.001, ft: FOOT, "'": FOOT, in: FOOT / 12, '"': FOOT / 12 };
const SIZES = {
  LENGTH: LENGTHS, X: LENGTHS, Y: LENGTHS,
  WEIGHT: { t: 1, kg: 0.001, lb: POUND, lt: 2240 * POUND },
  ANGLE: { deg: 1, "°": 1 }, SHARE: { "%": 0.01 }, NUMBER: {}, MOMENT: {},
};
const SIDES = { Y: { p: -1, s: 1 }, MOMENT: { p: -1, s: 1 }, X: { f: 1, a: -1 } };
const NUMBER = String.raw`(?:(?:\d+ )?\d+/\d+|\d+\.?\d*|\.\d+)`;
export const SWING = " to ";

export const isLength = (kind) => SIZES[kind] === LENGTHS;
export const meters = (vessel) => (vessel.units === "us" ? FOOT : 1);
export const smallUnit = (vessel) => (vessel.units === "us" ? "in" : "mm");

export function ownUnit(kind, vessel) {
  const [length, weight] = vessel.units === "us" ? ["ft", "LT"] : ["m", "t"];
  return isLength(kind) ? length : { WEIGHT: weight, ANGLE: "deg", SHARE: "%" }[kind] ?? "";
}

function number(text) {
  const [, whole, above, below] = text.match(/^(?:(\d+) )?(\d+)\/(\d+)$/) ?? [];
  if (above && +above >= +below) throw new Error("That is not a proper fraction.");
  return above ? +(whole ?? 0) + above / below : +text;
}

function size(kind, text, vessel, bare) {
  const own = kind === "SHARE" ? 1 : SIZES[kind][ownUnit(kind, vessel).toLowerCase()] ?? 1;
  let found;
  if (isLength(kind) && (found = text.match(/^(\d+)-(\d+)-(\d+)(\+?)$/))) {
    if (found[2] > 11 || found[3] > 7) throw new Error("Inches run to 11, and eighths to 7.");
    return [((12 * found[1] + +found[2] + found[3] / 8 + (found[4] ? 1 / 16 : 0)) * LENGTHS.in) / own, text];
  }
  if (isLength(kind) && (found = text.match(`^(\\d+) ?(?:'|ft) ?-? ?(${NUMBER}) ?(?:"|in)?$`))) {
    if (number(found[2]) >= 12) throw new Error("That has 12 inches or more after its feet.");
    return [((12 * found[1] + number(found[2])) * LENGTHS.in) / own, `${found[1]}' ${found[2]}"`];
  }
  if (!(found = text.match(`^(${NUMBER}) ?([a-z'"°%]*)$`))) throw new Error("That is not a number.");
  const unit = found[2] || bare.toLowerCase();
  if (unit && !Object.hasOwn(SIZES[kind], unit)) throw new Error(`“${unit}” is not a unit for this.`);
  const name = { "'": "ft", '"': "in", lt: "LT" }[unit] ?? unit;
  return [(number(found[1]) * (unit ? SIZES[kind][unit] : 1)) / own, `${found[1]} ${name}`.trim()];
}

function signed(kind, text, vessel, bare) {
  const side = text.match(/[^a-z]([psfa])$/)?.[1];
  const [, minus, rest] = (side ? text.slice(0, -1) : text).match(/^(-?) ?(.*)$/);
  const [value, typed] = size(kind, rest.trim(), vessel, bare);
  let sign = minus ? -1 : 1;
  if (side) {
    if (!SIDES[kind]?.[side]) throw new Error(`This takes no “${side.toUpperCase()}”.`);
    if (minus) throw new Error("Give a minus sign or a side, not both.");
    if (kind === "X" && vessel.ends.includes(null)) throw new Error("Forward and aft need the vessel's perpendiculars.");
    sign = SIDES[kind][side] * (kind === "X" ? Math.sign(vessel.ends[1] - vessel.ends[0]) : 1);
  }
  return { value: sign * value, typed: `${minus}${typed}${side ? ` ${side.toUpperCase()}` : ""}` };
}

/** The value in her own unit, and the text to keep. `spec.bare` is the unit of a number that has none. */
export function read(spec, text, vessel) {
  const tidy = text.toLowerCase().replace(/[−–]/g, "-").replace(/[’′]/g, "'").replace(/[”″]/g, '"').replace(/\s+/g, " ").trim();
  const ends = tidy.split(SWING);
  if (tidy.length > 60 || ends.length > (spec.swings ? 2 : 1)) throw new Error("That is not a number.");
  // "3 to 3.2 ft" is in feet at both ends.
  const bare = (ends.length > 1 && ends[1].match(/^[-\d./ ]+(mm|cm|m|ft|'|in|")$/)?.[1]) || (spec.bare ?? ownUnit(spec.kind, vessel));
  const parts = ends.map((end) => signed(spec.kind, end, vessel, bare));
  const value = +(parts.reduce((sum, part) => sum + part.value, 0) / parts.length).toPrecision(13) + 0;
  if (Math.abs(value) > 1e9) throw new Error("That is too large.");
  if (spec.whole && !Number.isInteger(value)) throw new Error("This must be a whole number.");
  if (value < spec.least) throw new Error(spec.least === Number.MIN_VALUE ? "This must be more than 0." : `This must be at least ${show(spec, spec.least, vessel)}.`);
  if (value > spec.most) throw new Error(`This can be ${show(spec, spec.most, vessel)} at most. Check its unit.`);
  return { value, typed: parts.map((part) => part.typed).join(SWING) };
}

export const fixed = (value, digits) => (Math.abs(value) < 0.5 / 10 ** digits ? 0 : value).toFixed(digits);

function sixteenths(inches) {
  let above = Math.round(Math.abs(inches) * 16), below = 16;
  const [sign, whole] = [inches < 0 && above ? "-" : "", Math.floor(above / 16)];
  for (above %= 16; above && above % 2 === 0; above /= 2) below /= 2;
  return `${sign}${[whole || !above ? `${whole}` : "", above ? `${above}/${below}` : ""].join(" ").trim()} in`;
}

/** With `rounded`, as a batten would be read. */
export function show(spec, value, vessel, rounded = false) {
  if (typeof value !== "number") return String(value ?? "");
  const own = ownUnit(spec.kind, vessel), unit = spec.bare ?? own, sizes = SIZES[spec.kind] ?? {};
  const shown = spec.kind === "SHARE" ? value * 100 : unit ? (value * sizes[own.toLowerCase()]) / sizes[unit.toLowerCase()] : value;
  if (rounded) return unit === "in" ? sixteenths(shown) : `${fixed(shown, unit === "mm" ? 0 : 2)} ${unit}`;
  return `${+shown.toPrecision(6)} ${unit}`.trim();
}
