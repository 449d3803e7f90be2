// The head of the signing page: what is typed but not recorded, what is missing, and where two entries differ.

import { gapsIn } from "../gaps.js";
import { html } from "../html.js";
import { type } from "../keypad.js";
import { state } from "../state.js";

const OWN_LABELS = { soundings: "sounding", fills: "fill", liquids: "specific gravity" };

/** A photo or a remark is shown with what it is about. */
function homeOf(item, field, steps) {
  const about = ["photos", "remarks"].includes(item.step) ? item.get("about") ?? item.key : `${item.step}/${item.key}`;
  const [part, key = ""] = about.split("/");
  const step = steps.find((each) => (field.startsWith("hydrometer") ? each.key === "specific_gravity" : each.holds.includes(part)));
  const move = part === "moves" && key.match(/\d+[a-z]?/)?.[0];
  const address = [state.vessel.id, step?.key, move].filter(Boolean).join("/");
  return { title: move ? `Move ${move}` : step?.title ?? "Steps", address };
}

function labelOf(item, field) {
  const { vessel, record } = state;
  if (item.step in OWN_LABELS) return `${field}, ${OWN_LABELS[item.step]}`;
  if (item.step === "remarks") return "Remark";
  const label = vessel.forms[item.step]?.find((spec) => spec.field === field)?.label;
  const named = ["pendulums", "weights", "drums"].flatMap((step) => record.all(step));
  const words = field.split("/").map((part) => named.find((each) => each.key === part)?.get("name") ?? part);
  const station = item.step === "freeboards" && item.get("x") !== null && `Station ${item.get("x")}`;
  const subject = item.get("name") ?? item.get("mark") ?? (item.key === "new" ? "A new entry" : station);
  return [subject, label ?? words.join(", ").replaceAll("_", " ")].filter(Boolean).join(", ");
}

export function Drafts({ steps, drafts }) {
  const row = ({ key, item, field, text }) => {
    const { title, address } = homeOf(item, field, steps);
    return html`<div class="row" key=${key}>
      <p>${title}: ${labelOf(item, field)}: <strong>${text ? `“${text}”` : "erased"}</strong></p>
      <a class="button" href="#${address}">Go to it</a>
      <button type="button" onClick=${() => confirm(`Discard “${text}”? It will not be in the record.`) && type(key, null)}>
        Discard</button>
    </div>`;
  };
  return drafts.length > 0 && html`<section class="card alert" aria-label="Typed, but not recorded">
    <h3>Typed, but not recorded</h3>${drafts.map(row)}</section>`;
}

export function Gaps({ steps }) {
  const { vessel, record } = state;
  const found = steps.map((step) => [step, step.gaps?.() ?? gapsIn(step.key, vessel, record)]).filter(([, gaps]) => gaps.length);
  return html`<section class="card gaps" aria-label="Gaps in the record">
    <h3>${found.length ? "Gaps in the record" : "The record has no gaps"}</h3>
    ${found.map(([step, gaps]) => html`
      <a key=${step.key} href="#${vessel.id}/${step.key}"><strong>${step.title}</strong> ${gaps.join(" ")}</a>`)}
  </section>`;
}

export function Differences({ steps }) {
  const { record } = state;
  const blocking = record.blocking();
  const row = ({ item, field }) => {
    const { title, address } = homeOf(item, field, steps);
    const stops = blocking.some((each) => each.item === item && each.field === field);
    const wordings = item.standing(field).map(({ value }) => `“${value ?? ""}”`).join(" or ");
    return html`<a href="#${address}"><strong>${title}</strong> ${labelOf(item, field)}:
      ${stops ? " this changes a figure, so one value must be chosen." : ` ${wordings}. This does not stop the signature.`}</a>`;
  };
  return record.disputes().length > 0 && html`<section class="card gaps" aria-label="Where two entries differ">
    <h3>Where two entries differ</h3>${record.disputes().map(row)}</section>`;
}
