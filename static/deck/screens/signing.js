// What the witness sees, accepts and signs.

import { alerts, outstanding } from "../checks.js";
import { drafts } from "../drafts.js";
import { Form, Sent, Slot } from "../fields.js";
import { unsounded } from "../gaps.js";
import { Alerts, byline, counted, html } from "../html.js";
import { type } from "../keypad.js";
import { Verdict } from "../proof/verdict.js";
import { provisionalOf } from "../provisional.js";
import { fixed, ownUnit } from "../quantities.js";
import { Item } from "../record.js";
import { plotOf, testOf } from "../running.js";
import { draftKey, newId, record, state } from "../state.js";
import { notes } from "../store.js";
import { waterlineOf } from "../waterline.js";
import { Differences, Drafts, Gaps } from "./gaps.js";
import { doubtsAbout } from "./lists.js";
import { Running } from "./moves.js";
import { MovesTable } from "./moves_table.js";

const [WIDTH, HEIGHT, MOST_STROKES] = [600, 200, 39_000];
const SPECS = [{ field: "name", label: "Witness’s name", required: true }, { field: "office", label: "Office" }];
const BLANK = new Item("signatures", "new");

function Pad() {
  const key = draftKey(BLANK, "strokes"), strokes = notes.get(key) ?? "";
  const draw = (event, verb) => {
    const box = event.currentTarget.getBoundingClientRect(), sofar = notes.get(key) ?? "";
    const within = (offset, size, most) => Math.min(most, Math.max(0, Math.round((offset / size) * most)));
    const point = `${within(event.clientX - box.x, box.width, WIDTH)} ${within(event.clientY - box.y, box.height, HEIGHT)}`;
    if (verb === "M") event.currentTarget.setPointerCapture(event.pointerId);
    if (sofar.length < MOST_STROKES) type(key, verb === "M" ? `${sofar}M${point}L${point}` : `${sofar}L${point}`);
  };
  return html`<svg class="pad" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Sign here" onPointerDown=${(event) => draw(event, "M")}
      onPointerMove=${(event) => event.currentTarget.hasPointerCapture(event.pointerId) && draw(event, "L")}>
      <path class="axis" d="M20 160H580" /><path d=${strokes} /></svg>
    <button type="button" onClick=${() => type(key, null)}>Clear the signature</button> `;
}

async function sign(values) {
  const id = newId(), key = draftKey(BLANK, "strokes"), strokes = notes.get(key) ?? "";
  if (drafts().length) throw Object.assign(new Error("Something is typed but not recorded. Record it or discard it first."), { field: "name" });
  if (strokes.split("L").length < 6) throw Object.assign(new Error("Sign in the box below."), { field: "name" });
  const stored = await record(new Item("signatures", id), { ...values, strokes, covers: state.record.entries.map((entry) => entry.id) }, { id });
  if (stored) type(key, null);
  return stored;
}

/** The tablet's own, and the server's while it has every entry. */
function findingsOf(test, plot, result) {
  const own = plot?.moves ? [...alerts(test, plot), ...outstanding(state.vessel.units, test, plot)] : [];
  const all = [...own, ...(waterlineOf(state.vessel, state.record)?.findings ?? []), ...(result?.findings ?? [])];
  return [...new Map(all.filter((each) => each.id !== "unexpected-move").map((each) => [each.id, each])).values()];
}

function Figures({ lightship, provisional }) {
  const figures = [["lightship", "weight", "WEIGHT"], ["KG", "vcg", "LENGTH"], ["LCG", "lcg", "LENGTH"]];
  return html`<dl class="figures lightship">${figures.filter(([, key]) => Number.isFinite(lightship[key])).map(([label, key, kind]) => html`
    <div><dt>${provisional ? `Provisional ${label}` : label.replace(/^l/, "L")}</dt><dd>${fixed(lightship[key], 2)} ${ownUnit(kind, state.vessel)}</dd></div>`)}</dl>`;
}

function Provisional() {
  const { lightship, lacks } = provisionalOf(state.vessel, state.record), blank = unsounded(state.vessel, state.record).length;
  const assumes = blank ? `They take ${counted(blank, "unsounded tank")} as empty. ` : "";
  return html`${lightship && html`<${Figures} lightship=${lightship} provisional />`}
    <p class="note">${lightship ? `This tablet worked these out by the classical method. ${assumes}` : `There is no provisional lightship: ${lacks}. `}
      The result itself, and the checks on the survey and the tanks, come from the server once it has every entry.</p>`;
}

function Result({ result }) {
  if (state.vessel.proof) return html`<${Verdict} />`;
  if (!result || result.basis === "stated") return html`<${Provisional} />`;
  if (!result.lightship) return result.problems.map((cause) => html`<p class="alert">${cause}</p>`);
  return html`<${Figures} lightship=${result.lightship} />`;
}

export function Signing({ steps }) {
  const { vessel, record: all } = state, test = testOf(all, vessel), plot = plotOf(test), accepted = all.item("accepted");
  const result = state.queue.some((each) => each.vessel === vessel.id) ? null : vessel.result;
  const disputes = all.blocking().length, twins = all.twins().length, amendments = all.isSigned ? all.unsigned : [], findings = findingsOf(test, plot, result);
  const lapsed = accepted.disputed.filter((id) => !findings.some((each) => each.id === id)).map((id) => ({ id, message: id }));
  const titleOf = (entry) => steps.find((step) => step.holds.includes(entry.step))?.title ?? (entry.step === "remarks" ? "Remarks" : "Photos");
  // A reason that is being typed on this page is recorded as its field is left.
  const waiting = drafts().filter(({ key }) => key !== document.activeElement?.dataset?.key);
  const stops = [
    waiting.length > 0 && `${counted(waiting.length, "value is", "values are")} typed but not recorded. Record or discard each before the witness signs.`,
    disputes > 0 && `${counted(disputes, "value is", "values are")} in dispute. Choose before the witness signs.`,
    twins > 0 && "An item may have been entered twice. Say whether it was before the witness signs.",
  ].filter(Boolean);
  return html`<${Drafts} steps=${steps} drafts=${waiting} /><${Gaps} steps=${steps} /><${Differences} steps=${steps} />
    <section class="card" key="recorded"><h3>What was recorded</h3>
      <ul>${steps.slice(0, -1).filter((step) => step.holds.length).map((step) => html`<li>${step.title}: ${step.progress() || html`<strong>nothing</strong>`}</li>`)}</ul>
      ${vessel.inclines && !vessel.proof && html`<${Running} test=${test} plot=${plot} />`}${plot?.problem && html`<p class="alert">${plot.problem}</p>`}<${Result} result=${result} />
      <${Alerts} findings=${result?.warnings?.map((message) => ({ message })) ?? ["weights", "drums", "pendulums", "other_tanks", "people", "survey"].flatMap((step) => all.standing(step)).flatMap(doubtsAbout)} />
    </section>
    ${all.all("moves").length > 0 && html`<section class="card" key="moves"><h3>The moves</h3><${MovesTable} /></section>`}
    ${[...findings, ...lapsed].map(({ id, message }) => html`<section key=${id} class="card"><p class="alert">${message}</p>
      <${Slot} item=${accepted} spec=${{ field: id, label: "The witness accepts this, because" }} /></section>`)}
    ${all.all("signatures").map((signature) => html`<section key=${signature.key} class="card">
      <header><h3>Signed by ${signature.get("name")}</h3><${Sent} entry=${signature.entries[0]} /></header>
      <svg class="pad signed" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Signature"><path d=${signature.get("strokes")} /></svg>
      <p class="note">${byline(signature.entries[0])}</p></section>`)}
    ${amendments.length > 0 && html`<section class="card"><h3>${counted(amendments.length, "entry", "entries")} that the witness has not signed</h3>
      <ul>${amendments.map((entry) => html`<li>${titleOf(entry)}: ${Object.values(entry.typed).join(", ")} ${entry.reason || "From another tablet"} (${byline(entry)})</li>`)}</ul></section>`}
    ${stops.length > 0 ? stops.map((stop) => html`<p class="alert">${stop}</p>`)
      : (!all.isSigned || amendments.length > 0) && html`<section class="card" key="sign"><h3>The witness’s signature</h3>
        <p>Signing closes the record as this tablet holds it: ${counted(all.entries.length, "entry", "entries")}. Whatever comes later, from any tablet, shows as an amendment.</p>
        <${Form} item=${BLANK} specs=${SPECS} offered=${{ name: all.item("details").get("witness")?.slice(0, 120) }} button="Sign and close the record" submit=${sign}><${Pad} /><//>
      </section>`}`;
}
