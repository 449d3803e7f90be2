import { Alerts, html } from "../html.js";
import { fixed, ownUnit, show } from "../quantities.js";
import { Item } from "../record.js";
import { state } from "../state.js";
import { waterlineOf } from "../waterline.js";
import { Card, keyFor, NewItem, specsOf } from "./lists.js";

const sides = (most) => [["port", "Port"], ["starboard", "Starboard"]].map(([field, label]) => ({ field, label, kind: "LENGTH", most }));

function Waterline() {
  const line = waterlineOf(state.vessel, state.record), unit = ownUnit("LENGTH", state.vessel);
  if (!line) return html`<p class="note">The waterline shows once both sides are read toward both ends.</p>`;
  return html`<dl class="figures">
    <div><dt>Draft aft</dt><dd>${fixed(line.aft, 3)} ${unit}</dd></div>
    <div><dt>Draft forward</dt><dd>${fixed(line.forward, 3)} ${unit}</dd></div>
    <div><dt>List to ${line.list < 0 ? "port" : "starboard"}</dt><dd>${fixed(Math.abs(line.list), 2)}°</dd></div>
    ${line.sag !== null && html`<div><dt>${line.sag < 0 ? "Hog" : "Sag"}</dt><dd>${fixed(Math.abs(line.sag), 3)} ${unit}</dd></div>`}
  </dl><${Alerts} findings=${line.findings} />`;
}

export function Freeboards() {
  const { vessel, record } = state, position = specsOf("freeboards").filter((spec) => spec.required);
  const isRead = (item) => !item.isStruck && (item.get("port") ?? item.get("starboard")) !== null;
  const numbered = record.all("freeboards").filter(isRead);
  const title = (item) => `${isRead(item) ? `Freeboard ${numbered.indexOf(item) + 1}` : "Freeboard"} at ${show(position[0], item.get("x"), vessel)}`;
  const unread = vessel.marks.filter(({ name }) => !record.standing("drafts").some((item) => item.get("mark") === name));
  const marks = [...record.all("drafts").map((item) => [item.get("mark"), item]), ...unread.map(({ name }) => [name, new Item("drafts", keyFor("drafts", name))])];
  const deepest = vessel.depth ? 2 * vessel.depth : vessel.bounds?.[2][1];
  const order = (name) => vessel.marks.findIndex((mark) => mark.name === name);
  return html`<div class="sticky"><${Waterline} /></div>
    ${record.all("freeboards").map((item) => html`
      <${Card} key=${item.key} item=${item} title=${title(item)} specs=${position} readings=${sides(2 * Math.abs(item.get("z")) || undefined)} />`)}
    ${marks.sort(([first], [second]) => order(first) - order(second)).map(([name, item]) => html`
      <${Card} key="mark ${item.key}" item=${item} title="Draft mark ${name}" specs=${[]} readings=${sides(deepest)} also=${{ mark: name }} />`)}
    <${NewItem} key="new" step="freeboards" noun="station" specs=${position} naming="x" />`;
}
