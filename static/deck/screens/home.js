// The vessels on this tablet, and one vessel's steps.

import { counted, html } from "../html.js";
import { change, draftsIn, load, state } from "../state.js";
import { forget } from "../store.js";
import { ask } from "../sync.js";
import { inHand } from "./tests.js";

export async function findVessels(name = "") {
  const found = await ask(`/deck/vessels/?name=${encodeURIComponent(name)}`).catch((error) => change({ link: error.message }));
  if (found) change({ offered: found.vessels, link: "online" });
}

export function Fleet() {
  const others = (state.offered ?? []).filter(({ id }) => !state.vessels.some((vessel) => vessel.id === id));
  const unsent = (vessel) => state.queue.filter((each) => each.vessel === vessel.id).length;
  return html`<h2>On this tablet</h2>
    ${state.vessels.map((vessel) => html`<div class="row" key=${vessel.id}>
      <a class="step" href="#${vessel.id}"><strong>${vessel.name}</strong><small>${unsent(vessel) ? `${counted(unsent(vessel), "entry", "entries")} not sent` : "Everything is on the server"}</small></a>
      ${!unsent(vessel) && html`<button type="button" aria-label="Remove ${vessel.name} from this tablet" onClick=${() => confirm(`Remove ${vessel.name} from this tablet? Opening it again will need a signal.`) && forget(vessel.id).then(() => load())}>Remove</button>`}</div>`)}
    ${!state.vessels.length && html`<p>None yet. Open a vessel once while there is a signal.</p>`}
    <h2>On the server</h2>
    <div class="field"><label for="find">Find by name</label><input id="find" type="search" onInput=${({ target }) => findVessels(target.value)} /></div>
    <div class="steps">${others.map(({ id, name }) => html`<a class="step" href="#${id}"><strong>${name}</strong></a>`)}</div>
    <p><a class="button" href="/" target="_blank">The office’s pages</a></p>`;
}

export function Steps({ steps }) {
  const { vessel, record } = state, synced = !state.queue.some((each) => each.vessel === vessel.id);
  return html`${record.isSigned && html`<p class="card">The witness has signed. Any change is now an amendment, and needs a reason.</p>`}
    <div class="row"><h2>${inHand().name}</h2><a class="button" href="#${vessel.id}/tests">Other tests, or start a new one</a></div>
    ${synced && vessel.result?.unsettled.map((cause) => html`<p class="alert">${cause}</p>`)}
    <div class="steps">${steps.map((step) => {
      const disputes = record.disputes(step.holds).length, drafts = step.holds.some(draftsIn);
      return html`<a class="step ${(step.isDone ?? step.progress)() ? "begun" : ""}" href="#${vessel.id}/${step.key}"><strong>${step.title}</strong>
        <small>${step.progress() || "Nothing recorded"}</small>
        ${disputes > 0 && html`<small class="wrong">${counted(disputes, "value")} to choose</small>`}
        ${drafts && html`<small class="draft">Typed, but not recorded</small>`}</a>`;
    })}</div>`;
}
