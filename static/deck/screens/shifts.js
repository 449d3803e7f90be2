// Which weights went where in a move.

import { Dispute, Form, Former, once, Sent, Slot } from "../fields.js";
import { html } from "../html.js";
import { advance } from "../keypad.js";
import { show } from "../quantities.js";
import { Item } from "../record.js";
import { change, record, state } from "../state.js";

export function shiftInWords(shift) {
  const said = Object.entries(shift ?? {}).map(([key, far]) =>
    `${state.record.item("weights", key).get("name")} ${show({ kind: "Y" }, Math.abs(far), state.vessel)} to ${far < 0 ? "port" : "starboard"}`);
  return said.join(", ") || "Nothing moved";
}

const SHIFT = { field: "shift", label: "The shift", say: shiftInWords };

export async function recordShift(move, shift) {
  const stored = await once(`shift ${move.key}`, () => record(move, { shift }, { was: move.get("shift") ? shiftInWords(move.get("shift")) : "" }));
  if (stored) change({ editingShift: null });
  if (stored) advance(null, ".readings");
  return stored;
}

export function Shift({ move, usual }) {
  const weights = state.record.standing("weights"), shift = move.get("shift");
  if (!weights.length || move.get("moment") !== null) {
    return html`<${Slot} item=${move} spec=${{ field: "moment", label: "Total moment, to starboard", kind: "MOMENT" }} wanted />`;
  }
  if (move.isDisputed("shift")) return html`<${Dispute} item=${move} spec=${SHIFT} />`;
  if (shift && state.editingShift !== move.key) {
    return html`<div class="row"><p><strong>${shiftInWords(shift)}</strong> <${Sent} entry=${move.standing("shift").at(-1).entry} /></p>
      <button type="button" onClick=${() => change({ editingShift: move.key })}>Correct the shift</button></div><${Former} item=${move} spec=${SHIFT} />`;
  }
  const specs = weights.map((weight) => ({ field: weight.key, label: `Shift of ${weight.get("name")}`, kind: "Y" }));
  const offered = Object.fromEntries(Object.entries(shift ?? {}).map(([key, far]) => [key, show({ kind: "Y" }, far, state.vessel)]));
  const submit = (values) => {
    const moved = Object.fromEntries(Object.entries(values).filter(([, far]) => far));
    if (!Object.keys(values).length) throw Object.assign(new Error("Give a distance, or 0 if nothing moved."), { field: specs[0].field });
    return recordShift(move, moved);
  };
  return html`${usual && !shift && html`<button type="button" class="primary" onClick=${() => recordShift(move, usual)}>Moved ${shiftInWords(usual)}</button>`}
    <p class="note">How far each weight went in this move alone. It is to starboard unless you press Port.</p>
    <${Form} item=${new Item("moves", `shift ${move.key}`)} specs=${specs} offered=${offered} button="Record the shift" submit=${submit} />`;
}
