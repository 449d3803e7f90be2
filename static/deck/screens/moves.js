// One move at a time: its shift and readings, and what they show before the weights are moved again.

import { alerts, outstanding } from "../checks.js";
import { Dispute, Slot } from "../fields.js";
import { sum } from "../fitting.js";
import { Alerts, byline, html } from "../html.js";
import { advance } from "../keypad.js";
import { AddPhoto, Photos } from "../photos.js";
import { fixed, ownUnit, show, smallUnit } from "../quantities.js";
import { STRUCK } from "../record.js";
import { expectedTangent, plotOf, readingField, readingsAt, testOf, usualShift } from "../running.js";
import { askWhy, change, record, state } from "../state.js";
import { notes } from "../store.js";
import { displacementOf } from "../waterline.js";
import { STANDING } from "./lists.js";
import { Plot } from "./plot.js";
import { recordShift, Shift, shiftInWords } from "./shifts.js";

const EXCLUDED = { field: "excluded", label: "Whether it is plotted", say: (why) => (why ? `Excluded: ${why}` : "Plotted") };
const ownKey = () => `reads:${state.vessel.test}`;
const isOwn = (device) => !state.record.standing("pendulums").some((item) => item.key === notes.get(ownKey())) || notes.get(ownKey()) === device.key;
const specOf = (device) => ({
  field: readingField(device), label: device.name, swings: true, help: device.kind === "u-tube" && "Starboard leg’s level less the port leg’s. ",
  ...(device.kind === "inclinometer" ? { kind: "ANGLE" } : { kind: "Y", bare: smallUnit(state.vessel) }),
});

const oncePerMove = (found) => {
  const subjects = found.map((each) => each.message.match(/^Move \d+/)?.[0] ?? each.id);
  return found.filter((_, index) => subjects.indexOf(subjects[index]) === index);
};

function open(move) {
  history.replaceState(null, "", `#${state.vessel.id}/moves/${move.key}`);
  change({ route: { ...state.route, move: move.key }, editingShift: null });
  advance(null, ".readings");
  document.querySelector("main").scrollTo(0, 0);
}

/** From the line so far; before there is one, from the plan's GM. */
function expectation(test, number, moment) {
  const { plan } = state.vessel, tangent = expectedTangent(test, number, moment);
  return tangent ?? (plan && number ? (moment - test.moves[0].moment) / (plan.displacement * plan.gm) : null);
}

async function exclude(move, following) {
  const reason = await askWhy("Why is this move excluded?", "Its readings stay in the record, and its shift still counts.", ["A gust", "A passing wake", "A tight mooring line", "Someone moved"]);
  if (!reason || !(await record(move, { excluded: reason }, { reason }))) return;
  if (following && (await record(following, { shift: {} }, { reason: state.record.isSigned ? reason : "" }))) open(following);
}

function Exclusion({ move, following }) {
  if (move.isDisputed("excluded")) return html`<${Dispute} item=${move} spec=${EXCLUDED} />`;
  if (move.get("excluded")) {
    return html`<p><strong>Excluded:</strong> ${move.get("excluded")} (${byline(move.standing("excluded")[0].entry)})</p>
      <button type="button" onClick=${() => record(move, { excluded: null }, { was: "excluded" })}>Plot it again</button>`;
  }
  return html`<button type="button" onClick=${() => exclude(move, following)}>${following ? "Exclude, and read again" : "Exclude"}</button>`;
}

export function Running({ test, plot, next }) {
  if (!plot?.moves) return html`<p class="note">The plot and GM show after the first move.</p>`;
  const { vessel } = state, displacement = displacementOf(vessel, state.record), last = plot.moves.at(-1);
  return html`<div class="running">
    <dl class="figures">
      <div><dt>GM so far</dt><dd>${displacement ? `${fixed(plot.momentPerTangent / displacement.weight, 2)} ${ownUnit("LENGTH", vessel)}` : "–"}</dd>
        <dd class="note">${displacement ? `At about ${fixed(displacement.weight, 1)} ${ownUnit("WEIGHT", vessel)}, ${displacement.source}` : "It needs the freeboards and the density."}</dd></div>
      <div><dt>Heel at move ${last.number}</dt><dd>${fixed(Math.abs((Math.atan(last.tangent) * 180) / Math.PI), 2)}° ${Math.abs(last.tangent) < 1e-4 ? "" : last.tangent < 0 ? "P" : "S"}</dd></div>
    </dl>
    <${Plot} plot=${plot} devices=${test.devices} next=${next} />
  </div>`;
}

export function Moves() {
  const { vessel, record: all } = state, test = testOf(all), plot = plotOf(test);
  if (!test.devices.length) return html`<p class="card">Enter the <a href="#${vessel.id}/pendulums">pendulums</a> and the <a href="#${vessel.id}/weights">weights</a> first.</p>`;
  const standing = all.standing("moves"), fresh = all.item("moves", String(all.all("moves").length)), moves = [...standing, fresh];
  // Once a move is shown it stays, whatever another device sends.
  const move = moves.find((each) => each.key === state.route.move) ?? standing.at(-1) ?? fresh, number = moves.indexOf(move);
  state.route.move = move.key;
  const following = moves[number + 1], planned = following && !following.get("shift") && usualShift(all, vessel.plan, moves.slice(0, number + 1));
  const moment = test.moves[number]?.moment, expected = readingsAt(test, moment === undefined ? null : expectation(test, number, moment));
  const nextMoment = planned && moment + sum(Object.entries(planned).map(([key, far]) => all.item("weights", key).get("weight") * far));
  const next = planned && moment !== undefined && { moment: nextMoment, tangent: expectation(test, number + 1, nextMoment) };
  const found = plot?.problem ? [{ message: plot.problem }] : plot ? oncePerMove([...alerts(test, plot)]) : [];
  const unplotted = standing.length > test.moves.length && number >= test.moves.length + 1;
  const isRead = test.devices.filter(isOwn).every((device) => move.get(readingField(device)) !== null) || move.get("excluded");
  const said = (device, reading) => show(specOf(device), reading, vessel, true);
  const noZero = (device) => number > 0 && moves[0].get(readingField(device)) === null;
  return html`<div class="row">
      <nav class="chips" aria-label="Moves">${moves.slice(0, Math.max(standing.length, number + 1)).map((each, index) => html`
        <button type="button" class="${each.disputed.length ? "flagged" : ""} ${each.get("excluded") ? "excluded" : ""}" aria-current=${each === move} aria-label="Move ${index}" onClick=${() => open(each)}>${index}</button>`)}</nav>
      <label class="own">This tablet reads <select onChange=${({ target }) => { notes.set(ownKey(), target.value || null); open(move); }}>
        <option value="">every device</option>${test.devices.map((device) => html`<option value=${device.key} selected=${notes.get(ownKey()) === device.key}>${device.name}</option>`)}
      </select></label>
    </div>
    <div class="beside">
      <section class="card" aria-label="This move" key=${move.key}>
        <header><h3>${number ? `Move ${number}` : "Zero reading"}</h3>${move.entries.length > 0 && html`<${AddPhoto} item=${move} />`}</header>
        ${move.isDisputed(STRUCK) && html`<${Dispute} item=${move} spec=${STANDING} />`}
        ${number > 0 ? html`<${Shift} move=${move} usual=${usualShift(all, vessel.plan, moves.slice(0, number))} />`
          : html`<p class="note">Readings grow to starboard, from any zero. For a swing, type one end, “to”, and the other.</p>`}
        <div class="fields readings">${test.devices.map((device, index) => html`
          <${Slot} key=${device.key} item=${move} spec=${specOf(device)} wanted=${isOwn(device)}
            hint=${[specOf(device).help, noZero(device) ? "It has no zero reading here yet." : expected[index] !== null && html`<span class="expected">Expected ${said(device, expected[index])}</span>`]} />`)}</div>
        <${Alerts} findings=${[...found, ...(unplotted ? [{ message: `The plot stops before move ${test.moves.length}, whose shift is missing or in dispute.` }] : [])]} />
        <div class="row">
          ${following && isRead && (planned
            ? html`<button type="button" class=${found.length ? "" : "primary"} onClick=${async () => (await recordShift(following, planned)) && open(following)}>Move ${number + 1}: moved ${shiftInWords(planned)}</button>
                <button type="button" onClick=${() => open(following)}>Another move</button>`
            : html`<button type="button" class=${found.length ? "" : "primary"} onClick=${() => open(following)}>Go to move ${number + 1}</button>`)}
          ${following && !isRead && html`<button type="button" onClick=${() => open(following)}>Skip to move ${number + 1}</button>`}
          ${number > 0 && move.entries.length > 0 && html`<${Exclusion} move=${move} following=${following === fresh && fresh} />`}
        </div>
        ${isRead && next && next.tangent !== null && html`<p class="note">Then expect: ${readingsAt(test, next.tangent)
          .map((reading, index) => reading !== null && `${test.devices[index].name} ${said(test.devices[index], reading)}`).filter(Boolean).join("; ")}.</p>`}
        <${Photos} item=${move} />
      </section>
      <section class="card" aria-label="The plot so far">
        <${Running} test=${test} plot=${plot} next=${next && next.tangent !== null && next} />
        ${plot?.moves && [...outstanding(vessel.units, test, plot)].map((each) => html`<p class="note">So far: ${each.message}</p>`)}
      </section>
    </div>`;
}
