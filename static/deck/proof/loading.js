// The steps before the vessel is heeled: the head count, the condition and the test weights.

import { Slot } from "../fields.js";
import { html } from "../html.js";
import { AddPhoto, Photos } from "../photos.js";
import { Card, NewItem } from "../screens/lists.js";
import { Offer, plannedKey } from "../screens/planned.js";
import { draftKey, state } from "../state.js";
import { notes } from "../store.js";
import { stacksOf } from "./demands.js";
import { proofTestOf, verdictSoFar } from "./recorded.js";
import { long, moment, rounded, short, weighs } from "./scale.js";
import { mayNotApply, placedAt } from "./conduct.js";
import { proofSpecs, Readings } from "./specs.js";
import { Figures, Lacking } from "./verdict.js";

const WEIGHTS = "proof_weights";
const PLACES = { main: "Main deck", upper: "Upper deck", load: "Variable loads" };
export const toMove = (place) => `${PLACES[place]}, to move`;

export function HeadCount() {
  const [{ terms }, { demands, checks }, item] = [state.vessel.proof, verdictSoFar(), state.record.item("proof")];
  const isOpen = (field) => item.isDisputed(field) || notes.get(draftKey(item, field)) !== null;
  const fields = ["passengers", "upper_passengers", ...proofSpecs("proof").map(({ field }) => field).filter(isOpen)];
  const above = terms?.upper_width ? `, with ${terms.upper_passengers} of them on the upper deck` : "";
  const figures = demands && [
    ["Test weight", weighs(terms, demands.total)],
    ["Heeling moment required", moment(terms, demands.moment)],
  ];
  return html`<section class="card">
    ${terms && html`<p>The plan is for ${terms.passengers} passengers${above}, and a crew of ${terms.crew}.</p>`}
    <${Readings} fields=${fields} />
    ${demands ? html`<${Figures} figures=${figures} />` : html`<${Lacking} checks=${checks} />`}
  </section>`;
}

export function Condition() {
  const [{ proof }, item] = [state.vessel, state.record.item("proof_checks")];
  if (!proof.terms) return html`<${Lacking} checks=${verdictSoFar().checks} />`;
  const card = ([key, [paragraph, words]]) => {
    const slot = (name, label, more) => html`
      <${Slot} key=${name} item=${item} spec=${{ field: `${key}/${name}`, label, ...more }} />`;
    const shows = (name) => item.get(`${key}/state`) === "departure" || item.standing(`${key}/${name}`).length > 0;
    const choices = [["done", "Done"], ["departure", "Departure"]];
    if (mayNotApply(proof, key)) choices.push(["not-applicable", "Not applicable"]);
    return html`<section key=${key} class="card" aria-label=${words}>
      <header><h3>${words} <small>${paragraph}</small></h3><${AddPhoto} item=${item} caption=${words} /></header>
      <div class="fields">
        ${slot("state", "Answer", { choices, stamped: true })}
        ${shows("note") && slot("note", "Note")}
        ${shows("accepted_by") && slot("accepted_by", "Accepted by", { help: "The inspector who allows it." })}
      </div>
    </section>`;
  };
  return html`${Object.entries(proof.conditions).map(card)}<${Photos} item=${item} />`;
}

/** The plan's groups of weights, for the head count of this test. Each has a `detail` that says how to make it up. */
function planned({ terms, block }, demands) {
  const inTons = (weight) => weight / terms.scale.per_ton;
  const stacked = stacksOf(terms, demands, block).flatMap(({ place, blocks, moved, height, distance }) => [
    [`${PLACES[place]}, to stay`, blocks - moved, ""],
    [toMove(place), moved, ` They will be moved ${long(terms, distance)}.`],
  ].filter(([, count]) => count).map(([name, count, later]) => ({
    name, place, height, weight: inTons(count * block),
    detail: `${count} of ${weighs(terms, block)} each, centered ${short(terms, height)} above the deck.${later}`,
  })));
  const loads = terms.loads.map(({ name, weight, where }) =>
    ({ name, place: "load", weight: inTons(weight), detail: where && `Place: ${where}.` }));
  return [...stacked, ...loads];
}

export function Weights() {
  const { vessel: { proof }, record } = state;
  const [{ demands, checks }, specs] = [verdictSoFar(), proofSpecs(WEIGHTS)];
  const asPlaced = specs.filter(({ field }) => field !== "shift");
  const placed = (place) => placedAt(proof.terms, proofTestOf(record).proof_weights, place);
  const totals = Object.entries(demands ? PLACES : {}).filter(([place]) => demands[place] || placed(place))
    .map(([place, label]) => [label, weighs(proof.terms, placed(place)), `of ${weighs(proof.terms, demands[place])}`]);
  const taken = record.all(WEIGHTS).map((item) => plannedKey(item.get("name")));
  const offers = (demands ? planned(proof, demands) : []).filter(({ name, place }) =>
    !taken.includes(plannedKey(name)) && rounded(placed(place) - demands[place], 3) < 0);
  const lacking = checks.filter(({ field }) => !demands || (!offers.length && field === `test.${WEIGHTS}`));
  return html`<div class="sticky"><${Figures} figures=${totals} /></div><${Lacking} checks=${lacking} />
    ${record.all(WEIGHTS).map((item) => html`
      <${Card} key=${item.key} item=${item} title=${item.get("name")} specs=${specs} />`)}
    ${offers.map((offer) => html`
      <${Offer} key=${offer.name} step=${WEIGHTS} planned=${offer} specs=${asPlaced} check=${() => {}} />`)}
    <${NewItem} key="new" step=${WEIGHTS} noun="weight" specs=${asPlaced} folded="Add another weight" />`;
}
