// Entries, gathered by the items that they are about. It follows `web/inclining/claims.py`, and is tested against it.

import { bearsOnTheResult, merged, twinsOf } from "./disputes.js";

export const LISTS = ["specific_gravity", "freeboards", "drafts", "pendulums", "weights", "drums", "other_tanks", "spaces", "people", "survey", "moves", "proof_weights", "proof_stations", "photos", "remarks", "signatures"];
export const STRUCK = "struck";

export function same(first, second) {
  if (first && second && typeof first === "object" && typeof second === "object") {
    const keys = Object.keys(first);
    return keys.length === Object.keys(second).length && keys.every((key) => same(first[key], second[key]));
  }
  if (typeof first === "number" && typeof second === "number") {
    return Math.abs(first - second) <= 1e-9 * Math.max(Math.abs(first), Math.abs(second));
  }
  return (first ?? null) === (second ?? null);
}

export class Item {
  entries = [];
  claims = new Map();

  constructor(step, key) {
    Object.assign(this, { step, key });
  }

  standing(field) {
    return this.claims.get(field) ?? [];
  }

  /** Where two values stand, the earlier. */
  get(field) {
    return this.standing(field)[0]?.value ?? null;
  }

  isDisputed(field) {
    return this.standing(field).some((claim) => !same(claim.value, this.get(field)));
  }

  get disputed() {
    return this.isStruck ? [] : [...this.claims.keys()].filter((field) => this.isDisputed(field));
  }

  get attempt() {
    return Math.max(0, ...[...this.claims.keys()].filter((field) => /^repeated\/\d$/.test(field) && this.get(field) !== null).map((field) => +field.at(-1)));
  }

  readingField(instrument, attempt = this.attempt) {
    return attempt ? `again${attempt}/${instrument}` : `readings/${instrument}`;
  }

  get isStruck() {
    return this.claims.has(STRUCK) && this.standing(STRUCK).every((claim) => claim.value);
  }

  /** Each value that was overruled, with the entry that overruled it. */
  former(field) {
    return this.entries.flatMap((later) =>
      this.entries
        .filter((old) => later.supersedes.includes(old.id) && Object.hasOwn(later.fields, field))
        .filter((old) => Object.hasOwn(old.fields, field) && old.fields[field] !== null && !same(old.fields[field], later.fields[field]))
        .map((old) => ({ entry: old, value: old.fields[field], later })),
    ).filter((each, index, all) => all.findIndex((other) => other.entry === each.entry) === index);
  }

  take(entry) {
    const fields = LISTS.includes(this.step) ? { [STRUCK]: false, ...entry.fields } : entry.fields;
    for (const [field, value] of Object.entries(fields)) {
      const kept = this.standing(field).filter((claim) => !entry.supersedes.includes(claim.entry.id));
      this.claims.set(field, [...kept, { entry, value }]);
    }
    this.entries.push(entry);
  }
}

export class Record {
  #steps = new Map();

  constructor(entries) {
    this.entries = [...new Map(entries.map((entry) => [entry.id, entry])).values()];
    for (const entry of merged(this.entries)) {
      const items = this.#steps.get(entry.step) ?? [];
      this.#steps.set(entry.step, items);
      // A move is known by its place in the sequence, so that devices that never met agree on it.
      while (entry.step === "moves" && +this.nextMove <= parseInt(entry.item)) items.push(new Item("moves", this.nextMove));
      if (!items.some((item) => item.key === entry.item)) items.push(new Item(entry.step, entry.item));
      if (entry.step === "moves") items.sort((first, second) => parseInt(first.key) - parseInt(second.key) || (first.key < second.key ? -1 : 1));
      this.item(entry.step, entry.item).take(entry);
    }
  }

  all(step) {
    return this.#steps.get(step) ?? [];
  }

  standing(step) {
    return this.all(step).filter((item) => !item.isStruck);
  }

  /** One with nothing recorded, if there is none yet. A step that is not a list is one item, named for the step. */
  item(step, key = step) {
    return this.all(step).find((item) => item.key === key) ?? new Item(step, key);
  }

  disputes(steps = [...this.#steps.keys()]) {
    return steps.flatMap((step) => this.all(step)).flatMap((item) => item.disputed.map((field) => ({ item, field })));
  }

  blocking() {
    return this.disputes().filter(({ item, field }) => bearsOnTheResult(item, field));
  }

  twins() {
    return twinsOf(this);
  }

  get nextMove() {
    return String(Math.max(0, ...this.all("moves").map((item) => parseInt(item.key) + 1)));
  }

  moveAfter(key) {
    const letter = /[a-z]$/.test(key) ? String.fromCharCode(key.charCodeAt(key.length - 1) + 1) : "a", next = parseInt(key) + letter;
    return letter > "z" || this.all("moves").some((item) => item.key === next) ? null : next;
  }

  get isSigned() {
    return this.all("signatures").length > 0;
  }

  /** The entries that no signature covers. One from a vessel file covers what came before it. */
  get unsigned() {
    const covered = new Set(this.all("signatures").flatMap((signature) =>
      signature.get("covers") ?? this.entries.slice(0, this.entries.findIndex((entry) => entry.id === signature.entries[0].id)).map((entry) => entry.id)));
    return this.entries.filter((entry) => !["signatures", "engineer"].includes(entry.step) && !covered.has(entry.id));
  }
}
