// The bar that always says what has not reached the server, and the two dialogs.

import { byline, counted, html } from "./html.js";
import { change, deviceName, state } from "./state.js";
import { notes } from "./store.js";
import { saveQueue, sync } from "./sync.js";

const LINKS = {
  unknown: "", online: "", offline: "No signal", "signed-out": "Signed out",
  forbidden: "This account may not record the vessel", faulty: "The server has a fault",
};
const modal = (dialog) => dialog && !dialog.open && dialog.showModal();
const signIn = () => `/deck/sign-in/?next=${encodeURIComponent(location.pathname + location.hash)}`;

export function Status() {
  const count = state.queue.length, refused = state.queue.filter((each) => state.refused.has(each.entry.id)).length;
  const parts = [count ? `${counted(count, "entry", "entries")} not sent` : "Everything is sent", refused && `${refused} refused`, LINKS[state.link]];
  return html`<div class="status">
    ${["signed-out", "forbidden"].includes(state.link) && html`<a class="button" href=${signIn()}>Sign in</a>`}
    <button type="button" class=${count ? "waiting" : ""} onClick=${() => change({ dialog: "queue" })}><span role="status">${parts.filter(Boolean).join(" · ")}</span></button>
  </div>`;
}

function Queue({ steps }) {
  const close = () => change({ dialog: null }), ready = navigator.serviceWorker?.controller;
  const titleOf = ({ step, item }) => step === "moves" ? `Move ${item}` : steps.find((each) => each.holds.includes(step))?.title ?? (step === "moved" ? "Entries moved to another test" : step.replace("_", " "));
  return html`<dialog ref=${modal} onClose=${close} aria-labelledby="dialog-title">
    <header><h2 id="dialog-title">Not yet on the server</h2><button type="button" onClick=${close}>Close</button></header>
    ${!state.queue.length && html`<p>Nothing: the server has every entry from this tablet.</p>`}
    ${state.vessels.map((vessel) => {
      const entries = state.queue.filter((each) => each.vessel === vessel.id).map((each) => each.entry);
      return entries.length > 0 && html`<div class="row"><h3>${vessel.name}</h3>
        <button type="button" class="primary" onClick=${() => { state.refused.clear(); sync(); }}>Send now</button>
        <button type="button" onClick=${() => saveQueue(vessel)}>Save to a file</button></div>
        <ol tabindex="0" aria-label="Entries not sent">${entries.map((entry) => html`<li><strong>${titleOf(entry)}</strong> ${[entry.fields.name, ...Object.values(entry.typed)].filter(Boolean).join(", ")}
          <small>${byline(entry)}</small>${state.refused.has(entry.id) && html`<small class="wrong">Refused: ${state.refused.get(entry.id)}.</small>`}</li>`)}</ol>`;
    })}
    <p>${ready ? "This app is stored on the tablet, and opens with no signal." : html`<strong>This app is not stored on the tablet yet,</strong> so it will not open again without a signal. That needs HTTPS with a trusted certificate.`}</p>
    <div class="field"><label for="device">This tablet’s name</label><input id="device" maxlength="60" value=${deviceName()} onChange=${({ target }) => notes.set("device", target.value.trim() || null)} /></div>
  </dialog>`;
}

function Reason({ title, detail, usual, close }) {
  const submit = (event) => { event.preventDefault(); close(event.target.elements.reason.value.trim()); };
  return html`<dialog ref=${modal} onClose=${() => close(null)} aria-labelledby="dialog-title">
    <h2 id="dialog-title">${title}</h2><p>${detail}</p>
    <div class="row">${usual.map((reason) => html`<button type="button" onClick=${() => close(reason)}>${reason}</button>`)}</div>
    <form onSubmit=${submit}>
      <div class="field"><label for="reason">Another reason</label><input id="reason" name="reason" required pattern=".*\\S.*" maxlength="300" autocomplete="off" /></div>
      <div class="row"><button class="primary">Record with this reason</button><button type="button" onClick=${() => close(null)}>Leave it as it was</button></div>
    </form>
  </dialog>`;
}

export const Dialog = ({ steps }) => (state.dialog === "queue" ? html`<${Queue} steps=${steps} />` : state.dialog && html`<${Reason} ...${state.dialog} />`);
