// What the app knows, and the one way in which an entry is recorded.

import { LISTS, Record, same, STRUCK } from "./record.js";
import * as store from "./store.js";

export const state = {
  vessels: [], queue: [], route: {}, vessel: null, record: null,
  link: "unknown", // or online, offline, signed-out, forbidden, faulty
  refused: new Map(), dialog: null, active: null, errors: new Map(), fault: "",
};
export const hooks = { draw() {}, recorded() {} };
const otherTabs = new BroadcastChannel("plumbline-deck");
otherTabs.onmessage = () => load(false);

export function change(changes = {}) {
  Object.assign(state, changes);
  if ("route" in changes || "queue" in changes) {
    const vessel = (state.vessel = state.vessels.find((each) => each.id === state.route.vessel));
    const own = state.queue.filter((each) => each.entry.test === vessel?.test).map((each) => each.entry);
    state.record = vessel && new Record([...vessel.entries, ...own]);
  }
  hooks.draw();
}

export async function load(tell = true) {
  change(await store.everything());
  if (tell) otherTabs.postMessage("changed");
}

// `crypto.randomUUID` is missing over plain HTTP.
export const newId = () => "10000000-1000-4000-8000-100000000000".replace(/[018]/g, (digit) =>
  (digit ^ (crypto.getRandomValues(new Uint8Array(1))[0] & (15 >> (digit / 4)))).toString(16));

export const isUnsent = (entry) => state.queue.some((each) => each.entry.id === entry.id);
export const draftKey = (item, field) => `draft:${state.vessel.test}:${item.step}:${item.key}:${field}`;
export const draftsIn = (step) => store.notes.keys(`draft:${state.vessel.test}:${step}:`).length;

export function deviceName() {
  if (!store.notes.get("device")) store.notes.set("device", `Tablet ${newId().slice(0, 4).toUpperCase()}`);
  return store.notes.get("device");
}

/** Gives the reason, or null if the person thinks better of it. */
export function askWhy(title, detail, usual) {
  return new Promise((resolve) => {
    const close = (reason) => { change({ dialog: null }); resolve(reason); };
    change({ dialog: { title, detail, usual, close } });
  });
}

const CORRECTING = ["Misread", "Mistyped", "Read again"];

/** Queue an entry, asking why where it overrules a value or amends a signed record. Gives whether it was stored. */
export async function record(item, fields, { typed = {}, reason = "", was = "", id = newId(), photo } = {}) {
  const { vessel } = state, names = [...Object.keys(fields), ...(LISTS.includes(item.step) ? [STRUCK] : [])];
  // Taken before any question is asked, so that only what the person saw is superseded.
  const supersedes = [...new Set(names.flatMap((name) => item.standing(name)).map((claim) => claim.entry.id))];
  const overrules = Object.entries(fields).some(([name, value]) => item.standing(name).some((claim) => claim.value !== null && !same(claim.value, value)));
  const amends = state.record.isSigned && item.step !== "signatures";
  if (!reason && (overrules || amends)) {
    const title = amends ? "The witness has signed. Why is the record amended?" : "Why is it changed?";
    if (!(reason = await askWhy(title, was && `It was ${was}. That stays in the record.`, overrules ? CORRECTING : ["It was left out"]))) return false;
  }
  const entry = {
    id, test: vessel.test, step: item.step, item: item.key, fields, supersedes, typed, reason: reason.slice(0, 300),
    by: vessel.user.slice(0, 300), device: deviceName(), taken: new Date().toISOString(), ...(photo && { photo }),
  };
  try {
    await store.enqueue(vessel.id, entry);
  } catch (error) {
    change({ fault: `Not recorded: this tablet could not store it (${error.name}). Write it on paper, free some space, and try again.` });
    return false;
  }
  state.fault = "";
  await load();
  hooks.recorded();
  return true;
}
