// Which of the vessel's tests this tablet records in.

import { drafts } from "../drafts.js";
import { once } from "../fields.js";
import { byline, counted, html } from "../html.js";
import { Item, Record } from "../record.js";
import { change, deviceName, entryFor, isUnsent, keep, load, newId, state } from "../state.js";
import { notes } from "../store.js";
import { sync } from "../sync.js";

// What need not be measured again. Readings, and the water in the drums, are never carried over.
const CARRIED = {
  freeboards: /^(x|y|z|bulwark|deck_thickness)$/,
  weights: /^(name|weight|lcg|tcg|vcg|certificate|certified)$/,
  pendulums: /^(name|kind|length|location|x|grows_to)$/,
  survey: /^(name|action|weight|lcg|tcg|vcg|to\/\d)$/,
  proof_stations: /^(from_bow|breadth)$/,
};
const CARRIED_WORDS = {
  freeboards: "Stations", weights: "Inclining weights", pendulums: "Pendulums", survey: "Survey", proof_stations: "Stations",
};

export const inHand = () => state.vessel.tests.find((test) => test.id === state.vessel.test);
const latest = () => state.vessel.tests.findLast((test) => !test.begunHere);
const toldKey = () => `told:${state.vessel.id}`;
const recorded = (test) => test.entries.filter((entry) => entry.step !== "moved");

export async function choose(id) {
  const left = drafts().length;
  if (left && !confirm(`${counted(left, "value is", "values are")} typed in this test and not recorded. Leave it?`)) return;
  notes.set(`test:${state.vessel.id}`, id);
  notes.set(toldKey(), latest().id);
  await load();
  location.hash = state.vessel.id;
  sync();
}

export function carriedOver(step, test, carried = CARRIED[step]) {
  return state.record.standing(step).map((item) => {
    const claims = [...item.claims].filter(([field]) => carried.test(field) && item.get(field) !== null);
    // A value that is in dispute goes over as a blank, to be entered again.
    const settled = claims.filter(([field]) => !item.isDisputed(field) || field === "name");
    const fields = Object.fromEntries(settled.map(([field]) => [field, item.get(field)]));
    const texts = settled.map(([field, [{ entry }]]) => [field, entry.typed[field]]).filter(([, text]) => text);
    return entryFor(new Item(step, item.key), fields, { typed: Object.fromEntries(texts), test });
  });
}

function start(event) {
  event.preventDefault();
  const steps = new FormData(event.target).getAll("carry");
  const id = newId();
  if (steps.length && state.record.twins().length) {
    change({ fault: "First answer “Same item, or both?” above, so that nothing is carried over twice." });
    return;
  }
  once("new test", async () => (await keep(steps.flatMap((step) => carriedOver(step, id)))) && choose(id));
}

function stateOf(test) {
  const signed = new Record(test.entries).isSigned;
  return [
    counted(recorded(test).length, "entry", "entries"),
    signed && "signed",
    test.inUse && (state.vessel.proof ? "in use" : "in use for the lightship"),
    test.abandoned && `abandoned: ${test.abandoned}`,
    test.begunHere && "not on the server yet",
  ].filter(Boolean).join(" · ");
}

export function Tests() {
  const carried = Object.keys(CARRIED).filter((step) => state.record.standing(step).length);
  return html`${state.vessel.tests.map((test) => html`
      <section class="card" key=${test.id} aria-label=${test.name}>
        <header>
          <h3>${test.name}</h3>
          ${test === inHand()
            ? html`<strong>This tablet records here</strong>`
            : html`<button type="button" onClick=${() => choose(test.id)}>Record in this test</button>`}
        </header>
        <p class="note">${stateOf(test)}</p>
      </section>`)}
    <form class="card new" onSubmit=${start}>
      <h3>Start a new test</h3>
      <p class="note">
        ${inHand().name} is kept. The engineer chooses which test ${state.vessel.proof ? "is used" : "gives the lightship"}.
        ${" "}Start it on one tablet only, and share it with the others.
      </p>
      ${carried.map((step) => html`<label class="row carry">
        <input type="checkbox" name="carry" value=${step} checked />
        Carry over: ${CARRIED_WORDS[step]} (${state.record.standing(step).length})
      </label>`)}
      <button class="primary">Start the new test</button>
    </form>`;
}

function bringHere(test, entries) {
  const id = newId();
  const fields = { entries: entries.map((entry) => entry.id), to: state.vessel.test };
  const reason = "They were recorded on another tablet, in another test";
  return once("moving", () => keep([entryFor(new Item("moved", id), fields, { id, reason, test: test.id })]));
}

/** What readers recorded in an earlier test since this one began: their readings and pendulums, and nothing else. */
function strayReadings(test) {
  const { tests, entries } = state.vessel;
  if (!test.begunHere && tests.indexOf(test) > tests.indexOf(inHand())) return [];
  const begun = Math.min(...entries.filter((entry) => !entry.moved).map((entry) => Date.parse(entry.taken)));
  const others = test.entries.filter((entry) => entry.device && entry.device !== deviceName());
  const recent = others.filter((entry) => entry.step === "moves" && Date.parse(entry.taken) >= begun);
  const leads = recent.filter((entry) => entry.fields.shift).map((entry) => entry.device);
  const readings = recent.filter((entry) => !leads.includes(entry.device));
  const isNew = (entry) => !state.record.item(entry.step, entry.item).entries.length;
  const isRead = (entry) => readings.some(({ fields }) => Object.hasOwn(fields, `readings/${entry.item}`));
  return [...others.filter((entry) => entry.step === "pendulums" && isNew(entry) && isRead(entry)), ...readings];
}

function Told({ about, children, test, action, dismiss }) {
  const key = `told:${state.vessel.test}:${about.kind}:${test.id}`;
  if (notes.get(key) === about.id) return null;
  const close = () => {
    notes.set(key, about.id);
    change();
  };
  return html`<section class="alert told" role="alert">
    <p>${children}</p>
    <div class="row">
      ${action}
      <button type="button" onClick=${() => choose(test.id)}>Go to ${test.name}</button>
      <button type="button" onClick=${close}>${dismiss}</button>
    </div>
  </section>`;
}

function InAnother({ test }) {
  const readings = strayReadings(test);
  const handed = recorded(test).filter((entry) => entry.device !== deviceName() && isUnsent(entry));
  const last = readings.at(-1) ?? handed.at(-1);
  if (!last) return null;
  const move = readings.length > 0 && html`
    <button type="button" onClick=${() => bringHere(test, readings)}>Move the readings into this test</button>`;
  const tablets = [...new Set((move ? readings : handed).map((entry) => entry.device))].join(" and ");
  return html`<${Told} about=${{ kind: "in", id: last.id }} test=${test} action=${move} dismiss="Leave them there">
    <strong>${counted((move ? readings : handed).length, "entry", "entries")} from ${tablets} went to ${test.name},</strong>
    ${" "}and not to the test that this tablet records in.
  <//>`;
}

function MovedAway() {
  const last = state.vessel.entries.findLast((entry) => entry.step === "moved" && entry.device !== deviceName());
  const test = last && state.vessel.tests.find((each) => each.id === last.fields.to);
  return test && html`<${Told} about=${{ kind: "out", id: last.id }} test=${test} dismiss="Stay here">
    <strong>${counted(last.fields.entries.length, "entry was", "entries were")} moved from this test to ${test.name}.</strong>
    ${" "}${last.reason} (${byline(last)})
  <//>`;
}

/** Shown on every screen, until a person answers it. */
export function Elsewhere() {
  const [own, newest] = [inHand(), latest()];
  const passedOver = own !== newest && !own.begunHere && notes.get(toldKey()) !== newest.id;
  const stay = () => {
    notes.set(toldKey(), newest.id);
    change();
  };
  return html`${passedOver && html`<section class="alert told" role="alert">
      <p>
        <strong>${newest.name} has been started.</strong> This tablet still records in ${own.name}, which has
        ${" "}${counted(recorded(own).length, "entry", "entries")}. The engineer can use either test, or move entries
        between them.
      </p>
      <div class="row">
        <button type="button" onClick=${stay}>Stay in ${own.name}</button>
        <button type="button" onClick=${() => choose(newest.id)}>Go to ${newest.name}</button>
      </div>
    </section>`}
    ${!passedOver && html`<${MovedAway} />`}
    ${own.abandoned && html`<p class="alert">${own.name} has been abandoned: ${own.abandoned}</p>`}
    ${state.vessel.tests.map((test) => test !== own && html`<${InAnother} key=${test.id} test=${test} />`)}`;
}
