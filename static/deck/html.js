import htm from "../vendor/htm/htm.js";
import { h } from "../vendor/preact/preact.js";

export const html = htm.bind(h);
export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;
export const clock = (taken) => new Date(taken).toLocaleString("en-US", { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
export const byline = (entry) => [entry.by, entry.device, clock(entry.taken)].filter(Boolean).join(", ");
export const Alerts = ({ findings }) => html`<div role="alert">${findings.map((each) => html`<p class="alert">${each.message}</p>`)}</div>`;
