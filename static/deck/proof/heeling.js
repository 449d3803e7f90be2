// The steps in which the vessel is heeled: the freeboards and the mark, the shifts, and the immersion.

import { Form, once, Slot, textOf } from "../fields.js";
import { html } from "../html.js";
import { advance } from "../keypad.js";
import { AddPhoto, Photos } from "../photos.js";
import { Item, same } from "../record.js";
import { Card, keyFor } from "../screens/lists.js";
import { record, state } from "../state.js";
import { stacksOf } from "./demands.js";
import { toMove } from "./loading.js";
import { immersionIsOld, verdictSoFar } from "./recorded.js";
import { long, moment, rounded, short } from "./scale.js";
import { proofSpecs, Readings } from "./specs.js";
import { Figures, Lacking, Outcome } from "./verdict.js";

const STATIONS = "proof_stations";
const AT_A_STATION = ["port", "starboard", "breadth"];

function Mark({ verdict: { mark, unmarked, checks } }) {
  if (!mark) return html`<${Lacking} checks=${unmarked ? [unmarked] : checks} />`;
  const { terms } = state.vessel.proof;
  if (mark.allowed <= 0) return html`<p class="alert">The vessel floats too low to be allowed any immersion.</p>`;
  const figures = [
    ["Side", mark.side === "port" ? "Port" : "Starboard"],
    ["From the bow", long(terms, mark.station.from_bow)],
    ["Above the water", short(terms, mark.allowed), mark.isCapped ? "Limited by 14° of heel" : ""],
  ];
  return html`<section class="card" aria-label="The mark"><h3>The mark</h3><${Figures} figures=${figures} />
    <p class="note">It is ${short(terms, mark.freeboard - mark.allowed)} below the point that the freeboard was
      measured to. Put it on before any weight is moved. The water must not rise above it.</p></section>`;
}

async function addStation(values, typed) {
  if (state.record.standing(STATIONS).some((item) => same(item.get("from_bow"), values.from_bow))) {
    throw Object.assign(new Error("There is a station here already."), { field: "from_bow" });
  }
  const stored = await record(new Item(STATIONS, keyFor(STATIONS, values.from_bow)), values, { typed });
  if (stored) advance(null, "main .card:not(.new)");
  return stored;
}

export function Freeboards() {
  const [specs, readings] = [proofSpecs(STATIONS), proofSpecs(STATIONS, AT_A_STATION)];
  const [place] = specs;
  const card = (item) => html`<${Card} key=${item.key} item=${item} readings=${readings}
    title="${item.standing(place.field).map((claim) => textOf(place, claim))[0]} from the bow"
    specs=${specs.filter(({ field }) => !AT_A_STATION.includes(field))} />`;
  const others = ["gunwale", "draft"];
  return html`<p>${state.vessel.proof.mark}</p>
    ${state.record.standing(STATIONS).length > 0 && html`<${Mark} verdict=${verdictSoFar()} />`}
    ${state.record.all(STATIONS).map(card)}
    ${proofSpecs("proof", others).length > 0 && html`<section class="card"><${Readings} fields=${others} /></section>`}
    <section class="card new" aria-label="New station" key="new"><h3>New station</h3>
      <${Form} item=${new Item(STATIONS, "new")} specs=${[place, ...readings]} button="Record the station"
        submit=${addStation} /></section>`;
}

export function Shifts() {
  const [{ terms, block }, verdict] = [state.vessel.proof, verdictSoFar()];
  const { demands, mark } = verdict;
  const [spec] = proofSpecs("proof_weights", ["shift"]);
  const stacks = demands ? stacksOf(terms, demands, block) : [];
  const card = (item) => {
    const distance = stacks.find(({ place }) => toMove(place) === item.get("name"))?.distance;
    const side = mark?.side ?? "the low side";
    const hint = distance ? `The plan moves it ${long(terms, distance)} to ${side}.` : spec.help;
    return html`<section key=${item.key} class="card" aria-label=${item.get("name")}>
      <h3>${item.get("name")} <small>${item.standing("weight").map((claim) =>
        textOf(proofSpecs("proof_weights", ["weight"])[0], claim))[0]}</small></h3>
      <div class="fields"><${Slot} item=${item} spec=${spec} hint=${hint} wanted=${Boolean(distance)} /></div>
    </section>`;
  };
  const remaining = demands && rounded(demands.moment - verdict.moment, 3);
  const toGo = remaining > 0 ? `${moment(terms, remaining)} to go` : "That is enough";
  const figures = demands && [
    ["Moment reached", moment(terms, verdict.moment), toGo],
    ["Moment required", moment(terms, demands.moment)],
  ];
  const weights = state.record.standing("proof_weights");
  return html`${demands && html`<div class="sticky"><${Figures} figures=${figures} /></div>`}
    <${Lacking} checks=${demands ? [verdict.unmarked].filter(Boolean) : verdict.checks} />
    ${weights.length ? weights.map(card) : html`<p class="card">Record the test weights first.</p>`}`;
}

function Seen({ mark: { station: { item }, allowed } }) {
  const [plain] = proofSpecs(STATIONS, ["immersion"]);
  const little = `That is very little. A number with no unit is in ${plain.bare}.`;
  const spec = { ...plain, doubt: (value) => (value < allowed / 8 ? little : "") };
  const [claim] = item.standing("immersion");
  const again = () => once("again", () =>
    record(item, { immersion: claim.value }, { typed: { immersion: textOf(spec, claim) } }));
  const mayConfirm = immersionIsOld(state.record) && item.get("immersion") !== null && !item.isDisputed("immersion");
  return html`<section class="card" aria-label="At the mark">
    <header><h3>At the mark</h3><${AddPhoto} item=${item} /></header>
    <div class="fields"><${Slot} item=${item} spec=${spec} wanted /></div>
    ${mayConfirm && html`<p><button type="button" onClick=${again}>
      I have read it again, and it is still ${textOf(spec, claim)}</button></p>`}
    <${Readings} fields=${["heel"]} /><${Photos} item=${item} />
  </section>`;
}

export function Immersion() {
  const verdict = verdictSoFar();
  const isRead = verdict.mark && verdict.mark.station.immersion !== undefined;
  return html`<${Mark} verdict=${verdict} />
    ${verdict.mark && html`<${Seen} key="seen" mark=${verdict.mark} />`}
    ${isRead && html`<${Outcome} verdict=${verdict} />`}`;
}

export const trial = (fields) => () => {
  const item = state.record.item("proof");
  return html`<section class="card"><${Readings} fields=${fields} />
    <div class="row"><${AddPhoto} item=${item} /></div><${Photos} item=${item} /></section>`;
};
