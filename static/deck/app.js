// The app on deck. Its address is #vessel/step/move.

import { render } from "../vendor/preact/preact.js";
import { html } from "./html.js";
import { advance, fields, Keypad } from "./keypad.js";
import { findVessels, Fleet, Steps } from "./screens/home.js";
import { stepsOf } from "./screens/steps.js";
import { Elsewhere, inHand, Tests } from "./screens/tests.js";
import { Merges, Twins } from "./screens/twins.js";
import { change, hooks, load, state } from "./state.js";
import { Dialog, Status } from "./status.js";
import { sync } from "./sync.js";

const EVERY = 4000;
const TESTS = { title: "Tests", Screen: Tests };

function App() {
  const { vessel, route } = state, steps = vessel ? stepsOf(vessel) : [], step = vessel && route.step === "tests" ? TESTS : steps.find((each) => each.key === route.step);
  const following = step && step !== TESTS && steps[steps.indexOf(step) + 1];
  return html`<header class="bar">
      ${route.vessel && html`<a class="button" href="#${step ? vessel.id : ""}">‹ ${step ? "Steps" : "Vessels"}</a>`}
      <h1>${step?.title ?? vessel?.name ?? "Plumbline on deck"}${step && html`<small>${vessel.name}${vessel.tests.length > 1 && ` · ${inHand().name}`}</small>`}</h1>
      <${Status} />
      ${state.fault && html`<p class="fault" role="alert">${state.fault} <button type="button" onClick=${() => change({ fault: "" })}>Dismiss</button></p>`}
    </header>
    <main key="${route.vessel}/${vessel?.test}/${route.step}" tabindex="0">
      ${vessel && html`<${Elsewhere} /><${Twins} />`}
      ${step ? html`${step.help && html`<p class="note">${step.help}</p>`}<${step.Screen} steps=${steps} /><${Merges} step=${step.key} />
          ${following && html`<p><a class="button" href="#${vessel.id}/${following.key}">Next: ${following.title.toLowerCase()} ›</a></p>`}`
        : vessel ? html`<${Steps} steps=${steps} />`
        : route.vessel ? html`<p class="card">${state.link === "unknown" ? "Fetching the vessel…" : "The vessel is not on this tablet yet. That takes a signal and a sign-in, once."}</p>`
        : html`<${Fleet} />`}
    </main>
    <${Keypad} />
    <${Dialog} steps=${steps} />`;
}

function follow() {
  const [id, step, move] = location.hash.slice(1).split("/"), vessel = /^[0-9a-f-]{36}$/.test(id) ? id : undefined;
  change({ route: { vessel, step, move }, active: null });
  if (step !== "signing") advance(null, step === "specific_gravity" ? "main" : "main .card:not(.new)");
  if (!vessel) findVessels();
  sync();
}

// Taking the focus from a field while drawing asks for another drawing, which must wait its turn.
let drawing = false, stale = false;
// The shell's message stands until a drawing succeeds, and comes back if one fails.
const unstarted = document.getElementById("unstarted");
hooks.draw = () => {
  stale = true;
  if (drawing) return;
  drawing = true;
  try {
    unstarted.remove();
    while (stale) {
      stale = false;
      fields.clear();
      render(html`<${App} />`, document.body);
    }
  } catch (error) {
    unstarted.className = "at-once";
    document.body.append(unstarted);
    throw error;
  } finally {
    drawing = false;
  }
};
hooks.recorded = sync;

addEventListener("hashchange", follow);
addEventListener("online", sync);
document.addEventListener("visibilitychange", () => document.hidden || sync());
navigator.serviceWorker?.register("/deck/worker.js").catch(() => {});
navigator.serviceWorker?.addEventListener("controllerchange", () => change());
navigator.storage?.persist?.();

load(false).then(() => {
  follow();
  setInterval(() => document.hidden || sync(), EVERY);
}).catch((error) => {
  change({ fault: `This tablet’s storage cannot be opened (${error.name}), so nothing can be recorded. Leave private browsing, or free some space.` });
  throw error;
});
