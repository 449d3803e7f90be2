// The steps that are lists of items: a card for each, and a form for the next.

import { Dispute, Form, Sent, Slot, textOf } from "../fields.js";
import { Alerts, byline, html } from "../html.js";
import { advance } from "../keypad.js";
import { AddPhoto, Photos } from "../photos.js";
import { show } from "../quantities.js";
import { Item, STRUCK } from "../record.js";
import { askWhy, change, newId, record, state } from "../state.js";

const POSITIVE = { least: Number.MIN_VALUE };
const LIMITS = { weight: POSITIVE, length: POSITIVE, water_depth: POSITIVE, y: { least: 0 }, value: { least: 0.9, most: 1.3 } };
export const STANDING = { field: STRUCK, label: "Whether it stands", say: (struck) => (struck ? "Struck out" : "Stands") };

export function specsOf(step) {
  return state.vessel.forms[step].map((spec) => ({
    ...spec, ...LIMITS[spec.field],
    ...(step === "people" && spec.field === "weight" && (state.vessel.units === "us" ? { bare: "lb", least: 50 / 2240 } : { bare: "kg", least: 0.02 })),
    ...(spec.field.startsWith("to/") && { only: ["action", "relocate"], required: true }),
  }));
}

const AXES = { lcg: 0, tcg: 1, vcg: 2, "to/0": 0, "to/1": 1, "to/2": 2 };

/** Positions well outside her hull, which are more often a slip than a mast. */
export function doubtsAbout(item) {
  const outside = ([field, axis]) => item.get(field) !== null && state.vessel.bounds?.[axis].some((end, high) => (high ? item.get(field) > end : item.get(field) < end));
  return Object.entries(AXES).filter(outside).map(([field]) => specsOf(item.step).find((spec) => spec.field === field))
    .map((spec) => ({ message: `${item.get("name")}: ${spec.label} ${show(spec, item.get(spec.field), state.vessel)} is well outside her hull. Check its sign and its unit.` }));
}

async function strike(item) {
  const moved = state.record.standing("moves").some((move) => Object.hasOwn(move.get("shift") ?? {}, item.key));
  if (moved && item.step === "weights") return change({ fault: "This weight has been moved, so it cannot be struck out. Correct it instead." });
  const reason = await askWhy("Why is it struck out?", "It stays in the record.", ["Entered by mistake", "Entered twice", "Not used"]);
  return reason && record(item, { [STRUCK]: true }, { reason });
}

/** `readings` are always at hand. The `specs` that describe the item are folded away. */
export function Card({ item, title, specs, readings = [], also }) {
  if (item.isStruck) {
    const { entry } = item.standing(STRUCK)[0];
    return html`<section class="card struck"><h3><del>${title}</del></h3><p class="note">Struck out: ${entry.reason} (${byline(entry)})</p></section>`;
  }
  const shown = specs.filter((spec) => !spec.only || item.get(spec.only[0]) === spec.only[1] || item.get(spec.field) !== null);
  const said = shown.filter((spec) => spec.field !== "name" && item.get(spec.field) !== null).map((spec) => `${spec.label} ${textOf(spec, item.standing(spec.field)[0])}`);
  const open = shown.some((spec) => item.isDisputed(spec.field)) || undefined;
  return html`<section class="card" aria-label=${title}>
    <header><h3>${title}</h3>${!readings.length && html`<${Sent} entry=${item.entries.at(-1)} />`}${item.entries.length > 0 && html`<${AddPhoto} item=${item} />`}</header>
    ${item.isDisputed(STRUCK) ? html`<${Dispute} item=${item} spec=${STANDING} />` : html`
      <div class="fields">${readings.map((spec) => html`<${Slot} key=${spec.field} item=${item} spec=${spec} also=${also} wanted />`)}</div>
      ${item.entries.length > 0 && html`<details open=${open}>
        <summary>${said.join(" · ")} <u>Correct</u></summary>
        <div class="fields">${shown.map((spec) => html`<${Slot} key=${spec.field} item=${item} spec=${{ ...spec, required: spec.required && (!spec.only || item.get(spec.only[0]) === spec.only[1]) }} />`)}</div>
        <button type="button" onClick=${() => strike(item)}>Strike it out</button>
      </details>`}`}
    <${Alerts} findings=${doubtsAbout(item)} /><${Photos} item=${item} />
  </section>`;
}

/** Two devices that enter the same name, or the same station, mean the same item. */
export function keyFor(step, label) {
  let key = `=${String(label).toLowerCase()}`.slice(0, 150);
  while (state.record.all(step).some((item) => item.key === key)) key += "+";
  return key;
}

function refuse(field, message) {
  throw Object.assign(new Error(message), { field });
}

/** The plan offers names and places. What must be measured on the day is left blank. */
function offeredFor(step, specs) {
  const names = state.record.all(step).map((item) => item.get("name")), { plan } = state.vessel;
  const next = plan && !plan.suggested.includes(step) && plan[step]?.find((each) => !names.includes(each.name));
  const offered = specs.filter((spec) => next && !["weight", "length"].includes(spec.field) && next[spec.field]);
  return Object.fromEntries(offered.map((spec) => [spec.field, show(spec, next[spec.field], state.vessel)]));
}

export function NewItem({ step, noun, specs, naming = "name" }) {
  const submit = async (values, typed) => {
    const label = values[naming], twin = state.record.standing(step).some((item) => item.get(naming) === label);
    if (twin && ["pendulums", "weights"].includes(step)) refuse(naming, "That name is in use.");
    if (step === "pendulums" && values.kind !== "inclinometer" && !values.length) refuse("length", "This is needed.");
    const stored = await record(new Item(step, label === undefined ? newId() : keyFor(step, label)), values, { typed });
    if (stored) advance(null, step === "specific_gravity" ? "main" : "main .card:not(.new)");
    return stored;
  };
  return html`<section class="card new" aria-label="New ${noun}"><h3>New ${noun}</h3>
    <${Form} item=${new Item(step, "new")} specs=${specs} offered=${offeredFor(step, specs)} button="Record the ${noun}" submit=${submit} /></section>`;
}

export const listScreen = (step, noun) => () => {
  const specs = specsOf(step), title = (item, index) => item.get("name") ?? `Sample ${index + 1}`;
  return html`${state.record.all(step).map((item, index) => html`<${Card} key=${item.key} item=${item} title=${title(item, index)} specs=${specs} />`)}
    <${NewItem} key="new" step=${step} noun=${noun} specs=${specs} />`;
};
