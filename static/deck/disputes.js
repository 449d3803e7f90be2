// Where entries disagree, or may be about one thing. It follows `web/inclining/disputes.py`, and is tested against it.

export const COUNTED = ["survey", "people", "other_tanks", "proof_weights", "proof_stations"];
const NAMED_BY_MOVES = ["weights", "drums", "pendulums"];
const WORDS_ONLY = ["plans", "preparations", "accepted", "photos", "remarks", "spaces", "signatures"];
const GROUPS_OF_NUMBERS = ["fills", "soundings", "liquids", "as_inclined", "uncertainty"];
const WORDS = /^(name|location|place|depth|temperature|certificate|certified|when|same_as|(repeated|apart)\/.*)$/s;
const PROOF_WORDS = /^(name|ferry_method|\w+\/(note|by|when)|apart\/.*)$/s;
const BY_KEY = { shift: "weights", rise: "weights", along: "weights", water: "drums" };

export function bearsOnTheResult(item, field) {
  if (item.step === "details") return ["method", "hydrometer_basis"].includes(field);
  if (item.step.startsWith("proof")) return !PROOF_WORDS.test(field);
  if (WORDS_ONLY.includes(item.step)) return false;
  if (GROUPS_OF_NUMBERS.includes(item.step)) return true;
  if (field === "excluded") return !item.standing(field).every((claim) => claim.value);
  return !(WORDS.test(field) || (item.step === "pendulums" && field === "x"));
}

const plain = (item) => String(item.get("name") ?? "").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function alike(first, second) {
  if (first.step === "proof_stations") return Math.abs(first.get("from_bow") - second.get("from_bow")) < 1e-8;
  if (plain(first) === plain(second)) return true;
  const [weight, ...offsets] = ["weight", "lcg", "tcg", "vcg"].map((key) => first.get(key) - second.get(key));
  const heavier = Math.max(first.get("weight"), second.get("weight"));
  return COUNTED.includes(first.step) && Math.abs(weight) <= 0.05 * heavier && Math.hypot(...offsets) <= 1;
}

function areInDoubt(first, second) {
  const answered = first.claims.has(`apart/${second.key}`) || second.claims.has(`apart/${first.key}`);
  const [one, other] = [first, second].map(({ entries: [entry] }) => `${entry.device} ${!!entry.moved}`);
  return one !== other && !answered && alike(first, second);
}

export function twinsOf(record) {
  return [...COUNTED, ...NAMED_BY_MOVES].flatMap((step) =>
    record.standing(step).flatMap((first, index, all) =>
      all.slice(index + 1).filter((second) => areInDoubt(first, second)).map((second) => [first, second])));
}

const isAMerge = ({ step, fields }) => NAMED_BY_MOVES.includes(step) && Object.hasOwn(fields, "same_as");

/** The last word on each item, unless it was to separate it again. */
export function mergesIn(entries) {
  const lasts = new Map(entries.filter(isAMerge).map((entry) => [`${entry.step}/${entry.item}`, entry]));
  return [...lasts.values()].filter((entry) => entry.fields.same_as);
}

/** The entries, with each item that was said to be the same as another going by that other's key. */
export function merged(entries) {
  const same = new Map();
  const keyOf = (step, key) => (same.has(`${step}/${key}`) ? keyOf(step, same.get(`${step}/${key}`)) : key);
  const standing = mergesIn(entries);
  for (const { step, item, fields } of standing) {
    const [first, second] = [keyOf(step, item), keyOf(step, fields.same_as)];
    if (first !== second) same.set(`${step}/${first}`, second);
  }
  const kept = entries.filter((entry) => !isAMerge(entry) || standing.includes(entry));

  const rekeyed = (table, rename) => Object.fromEntries(Object.entries(table ?? {}).map(rename));
  const followed = ([field, value]) => {
    if (Object.hasOwn(BY_KEY, field) && value && typeof value === "object") {
      return [field, rekeyed(value, ([key, amount]) => [keyOf(BY_KEY[field], key), amount])];
    }
    return [field.replace(/\/(.+)/s, (_, key) => `/${keyOf("pendulums", key)}`), value];
  };
  return kept.map((entry) =>
    entry.step === "moves"
      ? { ...entry, fields: rekeyed(entry.fields, followed), typed: rekeyed(entry.typed, followed) }
      : { ...entry, item: keyOf(entry.step, entry.item) });
}
