// Pass, fail, or what is still missing; and after a fail, the next test to try.

import { once } from "../fields.js";
import { html } from "../html.js";
import { Item } from "../record.js";
import { carriedOver, choose, inHand } from "../screens/tests.js";
import { entryFor, keep, newId, state } from "../state.js";
import { proofTestOf, verdictSoFar } from "./recorded.js";
import { moment, short, sum, weighs } from "./scale.js";

export const HEADINGS = { pass: "Passed", fail: "Failed", incomplete: "Not finished" };
const NO_WITNESS = "No witness is recorded. Give the inspector’s name under Site and witness.";
// The step that supplies each field. The first that fits counts.
const HOMES = [
  [/shift$/, "shifts"], [/immersion$/, "immersion"], [/proof_checks/, "condition"], [/proof_weights/, "test-weights"],
  [/proof_stations|proof\.(draft|gunwale)$/, "stations"], [/_freeboard$/, "trim"], [/ferry/, "ferry"], [/passengers$/, "heads"],
];
export const stepFor = ({ field }) => HOMES.find(([pattern]) => pattern.test(field))?.[1];

/** Each is a label, a value and perhaps a note. */
export const Figures = ({ figures }) => html`<dl class="figures">${figures.map(([label, value, note]) => html`
  <div key=${label}><dt>${label}</dt><dd>${value}</dd>${note && html`<dd class="note">${note}</dd>`}</div>`)}</dl>`;

export const Lacking = ({ checks }) => checks.filter(({ status }) => status !== "pass")
  .map(({ why }) => html`<p class="alert">${why}</p>`);

/** The site and the stations' places are carried over. Every reading, and the condition, is taken again. */
function startWith(passengers, { upperPassengers }) {
  const test = newId();
  const upper = state.vessel.proof.terms.upper_width && { upper_passengers: Math.min(upperPassengers, passengers) };
  const entries = [
    ...carriedOver("details", test, /^(date|place|conducted_by|witness|moorings|water_depth)$/),
    ...carriedOver("proof_stations", test),
    entryFor(new Item("proof", "proof"), { passengers, ...upper }, { test }),
  ].filter((entry) => Object.keys(entry.fields).length);
  return once("new test", async () => (await keep(entries)) && choose(test));
}

function Advice({ verdict: { tryNext, demands } }) {
  if (!tryNext) {
    return html`<p>Fewer passengers are not likely to be enough, since the vessel would still heel too far under the
      ${" "}wind’s moment. Consider less windage, ballast, or a more sheltered route, and then a new test.</p>`;
  }
  return html`<p>Try a new test with ${tryNext} passengers. That is an estimate, and permits nothing until it is run.
      ${" "}This test is kept, and the witness can sign it first.</p>
    <button type="button" class="primary" onClick=${() => startWith(tryNext, demands)}>
      Start a new test with ${tryNext} passengers</button>`;
}

const Passed = ({ passengers }) => html`<p>The vessel passed this test for ${passengers} passengers. Only a stability
  ${" "}letter or the Certificate of Inspection permits them to be carried.
  ${!inHand().inUse && " The engineer must put this test in use, in the office’s pages."}</p>`;

/** What the server last knew of the vessel's eligibility and other rules, and a witness, whom a letter must name. */
function barsToALetter() {
  const { vessel, record } = state;
  const hasWitness = record.item("details").get("witness") || record.standing("signatures").length > 0;
  return [...(vessel.proof.besides ?? []), ...(hasWitness ? [] : [NO_WITNESS])];
}

const Bars = ({ bars }) => html`<div class="bars">
  <h3>These stand in the way of a letter, whatever the test shows</h3>
  <ul>${bars.map((text) => html`<li>${text}</li>`)}</ul>
  <p>Settle them before the inspector leaves. A change in the office shows here once there is a signal.</p></div>`;

export function Outcome({ verdict }) {
  const { id, proof: { terms } } = state.vessel;
  const { status, checks, demands, mark } = verdict;
  const weight = demands && sum(proofTestOf(state.record).proof_weights, (each) => each.weight) * terms.scale.per_ton;
  const seen = mark?.station.immersion;
  const cap = mark?.isCapped ? ", by the limit of 14°" : "";
  const figures = [
    demands && ["Weight aboard", weighs(terms, weight), `${weighs(terms, demands.total)} required`],
    demands && ["Moment reached", moment(terms, verdict.moment), `${moment(terms, demands.moment)} required`],
    seen > 0 && ["Immersion", short(terms, seen), `${short(terms, mark.allowed)} allowed${cap}`],
  ].filter(Boolean);
  const cause = (check) => html`<li>${stepFor(check)
    ? html`<a href="#${id}/${stepFor(check)}">${check.why}</a>` : check.why}</li>`;
  const bars = barsToALetter();
  const isBarred = status === "pass" && bars.length > 0;
  return html`<section class="card verdict ${isBarred ? "barred" : status}" aria-label="Verdict">
    <h2>${HEADINGS[status]}${demands && ` for ${demands.passengers} passengers`}${
      isBarred && ", but a letter cannot be issued yet"}</h2>
    <${Figures} figures=${figures} />
    ${status === "pass" ? html`<${Passed} passengers=${demands.passengers} />`
      : html`<ul>${checks.filter((each) => each.status === status).map(cause)}</ul>`}
    ${verdict.heeledTooFar && html`<${Advice} verdict=${verdict} />`}
    ${bars.length > 0 && html`<${Bars} bars=${bars} />`}
  </section>`;
}

export const Verdict = () => html`<${Outcome} verdict=${verdictSoFar()} />
  ${state.vessel.proof.notes?.map((text) => html`<p class="note">${text}</p>`)}`;
