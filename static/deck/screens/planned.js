// What the plan expects. Nothing of it is recorded until a person confirms it, as it stands or after editing it.

import { Form, once } from "../fields.js";
import { html } from "../html.js";
import { advance } from "../keypad.js";
import { show } from "../quantities.js";
import { Item } from "../record.js";
import { change, draftKey, record, state } from "../state.js";
import { notes } from "../store.js";

const HINTS = {
  weights: "Check it against its certificate and its place on deck.",
  pendulums: "Measure its length as it hangs.",
  freeboards: "Edit it if the freeboard is read elsewhere, or to a bulwark’s top.",
};
export const plannedKey = (label) => `=${String(label).toLowerCase()}`.slice(0, 150);
const labelOf = (step, planned) => (step === "freeboards" ? planned.x : planned.name);

/** Those that nobody has confirmed, entered by hand or struck out. */
export function unconfirmed(step) {
  const { planned, stations } = state.vessel;
  const naming = step === "freeboards" ? "x" : "name";
  const taken = state.record.all(step).flatMap((item) => [item.key, plannedKey(item.get(naming))]);
  const offered = (step === "freeboards" ? stations : planned?.[step]) ?? [];
  return offered.filter((each) => !taken.includes(plannedKey(labelOf(step, each))));
}

function valuesOf(planned, specs) {
  const pairs = specs.map(({ field }) => [field, field.split("/").reduce((part, name) => part?.[name], planned)]);
  return Object.fromEntries(pairs.filter(([, value]) => (value ?? "") !== ""));
}

export function Offer({ step, planned, specs, check }) {
  const { vessel } = state;
  const values = valuesOf(planned, specs);
  const key = plannedKey(labelOf(step, planned));
  const blank = new Item(step, `planned ${key.slice(1)}`);
  const given = specs.filter((spec) => spec.field in values);
  const text = (spec) => show(spec, values[spec.field], vessel);
  const chosen = (spec) => spec.choices?.find(([choice]) => choice === values[spec.field])?.[1];
  const title = planned.name ?? `Station at ${show({ kind: "X" }, planned.x, vessel)}`;
  const submit = async (fields, typed = {}) => {
    check(fields);
    const stored = await record(new Item(step, key), fields, { typed });
    if (stored) advance(null, "main .card:not(.new)");
    return stored;
  };
  const inSmallUnits = Object.fromEntries(given.filter((spec) => spec.bare).map((spec) => [spec.field, text(spec)]));
  const edit = () => change({ editingPlanned: `${step}/${key}` });
  // What would be queried if it were typed is queried here too, by way of the form.
  const confirm = () => (given.some((spec) => spec.doubt?.(values[spec.field])) ? edit() : submit(values, inSmallUnits).catch(edit));
  const isEdited = specs.some((spec) => notes.get(draftKey(blank, spec.field)) !== null);
  const said = given.filter((spec) => spec.field !== "name").map((spec) => `${spec.label} ${(step === "proof_weights" && chosen(spec)) || text(spec)}`);
  const offered = Object.fromEntries(given.map((spec) => [spec.field, text(spec)]));
  return html`<section class="card new" aria-label="Planned: ${title}">
    <header><h3>${title} <small>Not recorded until it is confirmed. ${planned.detail ?? HINTS[step]}</small></h3></header>
    ${isEdited || state.editingPlanned === `${step}/${key}`
      ? html`<${Form} item=${blank} specs=${specs} offered=${offered} button="Confirm" submit=${submit} />`
      : html`<div class="row"><p>${said.join(" · ")}</p>
        <button type="button" onClick=${edit}>Edit</button>
        <button type="button" class="primary" onClick=${() => once(blank.key, async () => confirm())}>Confirm</button>
      </div>`}
  </section>`;
}

/** `check(values)` throws where they cannot be recorded. */
export function Planned({ step, specs, check = () => {} }) {
  return unconfirmed(step).map((planned) => html`
    <${Offer} key=${labelOf(step, planned)} step=${step} planned=${planned} specs=${specs} check=${check} />`);
}

/** The plan's word for one of the day's details, while that is blank. */
export function PlannedDetail({ item, spec }) {
  const value = state.vessel.planned?.[spec.field];
  if (!value || item.standing(spec.field).length || notes.get(draftKey(item, spec.field))) return null;
  const confirm = () => once(spec.field, () => record(item, { [spec.field]: value }));
  return html`<button type="button" onClick=${confirm}>Confirm the planned ${spec.label.toLowerCase()}: ${value}</button>`;
}
