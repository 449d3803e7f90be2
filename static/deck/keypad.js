// The keypad for quantities. It types into the active field, and its large key records and moves on.

import { html } from "./html.js";
import { isLength, SWING } from "./quantities.js";
import { change, state } from "./state.js";
import { notes } from "./store.js";

/** Each quantity field on the screen, by its key: its `spec`, the `action` of the large key, and that key's `name`. */
export const fields = new Map();
const FRACTIONS = ["1/16", "1/8", "3/16", "1/4", "5/16", "3/8", "7/16", "1/2", "9/16", "5/8", "11/16", "3/4", "13/16", "7/8", "15/16"];

export function type(key, text) {
  notes.set(key, text);
  state.errors.delete(key);
  change();
}

/** Go to the next field that wants a value, or the first where `after` is null. */
export function advance(after, within = "main") {
  const inputs = [...document.querySelectorAll(`${within} input[data-key]`)];
  const next = inputs.slice(inputs.findIndex((input) => input.dataset.key === after) + 1).find((input) => "wanted" in input.dataset);
  next?.focus({ preventScroll: true });
  if (!next) document.activeElement?.blur();
  change({ active: next?.dataset.key ?? null });
  next?.closest(".field").scrollIntoView({ block: "nearest" });
  return !!next;
}

const flipped = (text) => text.replace(/^(.* to )?(-?)(.*)$/, (_, before = "", minus, rest) => `${before}${minus ? "" : "-"}${rest}`);
const erased = (text) => text.replace(/( to | ?\d+\/\d+| ?[a-z]+|' |.)$/i, "");

function extraKeys({ kind, swings, withoutKeys = [] }, us) {
  const units = isLength(kind) ? (us ? { ft: "' ", in: '"' } : { m: " m", mm: " mm" })
    : kind === "WEIGHT" ? (us ? { LT: " LT", lb: " lb" } : { t: " t", kg: " kg" }) : {};
  const sides = swings ? { to: SWING } : { Y: { Port: " P", Stbd: " S" }, X: { Fwd: " F", Aft: " A" } }[kind];
  return Object.entries({ ...units, ...sides }).filter(([label]) => !withoutKeys.includes(label));
}

export function Keypad() {
  const key = state.active, field = fields.get(key), us = state.vessel?.units === "us";
  if (!field) return null;
  const button = (label, edit, name) => html`<button type="button" aria-label=${name} onClick=${() => type(key, edit(notes.get(key) ?? ""))}>${label}</button>`;
  const adding = (label, text = label) => button(label, (typed) => (typed + text).replace(/\s+/g, " ").trimStart());
  // The field keeps the focus, so that a real keyboard goes on working.
  return html`<section class="keypad" aria-label="Keypad" onMouseDown=${(event) => event.preventDefault()}>
    ${us && isLength(field.spec.kind) && html`<div class="fractions">${FRACTIONS.map((text) => adding(text, ` ${text}`))}</div>`}
    <div class="digits">${[..."789456123"].map((digit) => adding(digit))}${button("±", flipped, "Change the sign")}${adding("0")}${adding(".")}</div>
    <div class="units">${extraKeys(field.spec, us).map(([label, text]) => adding(label, text))}</div>
    <div class="commands">
      <button type="button" aria-label="Hide the keypad" onClick=${() => { document.activeElement?.blur(); change({ active: null }); }}>Hide</button>
      ${button("Erase", erased)}
      <button type="button" class="primary" onClick=${field.action}>${field.name}</button>
    </div>
  </section>`;
}
