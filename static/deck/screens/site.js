// The day's details, the two checklists, and the tanks.

import { Slot } from "../fields.js";
import { html } from "../html.js";
import { AddPhoto, Photos } from "../photos.js";
import { show } from "../quantities.js";
import { state } from "../state.js";
import { specsOf } from "./lists.js";

const ANSWERS = [["done", "Done"], ["departure", "Departure"], ["not-applicable", "Not applicable"]];
const PRESSED_UP = 1.1;

export function Site() {
  const item = state.record.item("details"), specs = specsOf("details").filter((spec) => spec.field !== "method" || item.isDisputed("method"));
  return html`<section class="card"><div class="fields">${specs.map((spec) => html`<${Slot} key=${spec.field} item=${item} spec=${spec} />`)}</div>
    <${AddPhoto} item=${item} /><${Photos} item=${item} /></section>`;
}

export const checklistScreen = (step) => () => {
  const item = state.record.item(step), { section, items } = state.vessel.checklists[step];
  return html`${Object.entries(items).map(([letter, text]) => {
    const title = `${section}(${letter}) ${text}`, get = (name) => item.get(`${letter}/${name}`), departs = get("state") === "departure";
    const slot = (name, label, more) => html`<${Slot} key=${name} item=${item} spec=${{ field: `${letter}/${name}`, label, ...more }} />`;
    return html`<section key=${letter} class="card" aria-label=${title}>
      <header><h3>${title}</h3><${AddPhoto} item=${item} caption=${title} /></header>
      <div class="fields">
        ${slot("state", "Answer", { choices: ANSWERS, stamped: true })}
        ${step === "plans" && [slot("revision", "Revision", { help: get("file") ?? "Its file is attached at a desk." }), slot("approval", "Approval")]}
        ${(departs || get("note")) && slot("note", "Note")}
        ${(departs || get("accepted_by")) && slot("accepted_by", "Accepted by", { help: "The witness who allows it, under 170.190." })}
      </div>
    </section>`;
  })}<${Photos} item=${item} />`;
};

export function Tanks() {
  const { vessel, record } = state, [soundings, fills] = [record.item("soundings"), record.item("fills")];
  if (!vessel.tanks.length) return html`<p class="card">She has no tanks described.</p>`;
  return html`${vessel.tanks.map(({ name, depth }) => {
    const sounding = { field: name, label: "Sounding", kind: "LENGTH", least: 0, most: PRESSED_UP * depth };
    const [sounded, filled] = [soundings, fills].map((item) => item.standing(name).some((claim) => claim.value !== null));
    return html`<section key=${name} class="card" aria-label=${name}>
      <header><h3>${name}</h3><${AddPhoto} item=${soundings} caption=${name} /></header>
      <div class="fields">
        ${(sounded || !filled) && html`<${Slot} key="sounding" item=${soundings} spec=${sounding} wanted hint="0 is dry; ${show(sounding, depth, vessel, true)} is full." />`}
        ${(filled || !sounded) && html`<${Slot} key="fill" item=${fills} spec=${{ field: name, label: "Or its fill", kind: "SHARE", least: 0, most: 1 }} />`}
      </div>
    </section>`;
  })}<${Photos} item=${soundings} />`;
}
