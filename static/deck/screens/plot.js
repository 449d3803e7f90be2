import { greatest } from "../fitting.js";
import { html } from "../html.js";

const [WIDTH, HEIGHT, EDGE] = [480, 260, 24];
const MARKS = ["M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0", "M-8 0h16M0-8v16", "M-6-6l12 12M6-6l-12 12", "M-6-6h12v12h-12z", "M0-7l7 12h-14z"];

/** Moment against tangent. Devices differ by shape and not by color, which sunlight washes out. */
export function Plot({ plot, devices, next }) {
  const points = [...plot.moves.flatMap((move) => move.tangents.map((tangent) => ({ tangent, moment: move.moment }))), ...(next ? [next] : [])];
  const [across, up] = ["tangent", "moment"].map((key) => 1.1 * greatest(points.map((point) => point[key] ?? 0)));
  const x = (tangent) => WIDTH / 2 + (tangent / across) * (WIDTH / 2 - EDGE), y = (moment) => HEIGHT / 2 - (moment / up) * (HEIGHT / 2 - EDGE / 2);
  const labels = [];
  for (const move of plot.moves) {
    const near = labels.find((label) => Math.abs(label.moment - move.moment) < 0.08 * up);
    if (near) near.text += `, ${move.number}`;
    else labels.push({ ...move, text: `${move.number}` });
  }
  const onLine = (moment) => `${x(plot.intercept + moment / plot.momentPerTangent)} ${y(moment)}`;
  return html`<svg class="plot" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Heeling moment against the tangent of heel, for ${plot.moves.length} readings">
    <path class="axis" d="M0 ${HEIGHT / 2}H${WIDTH}M${WIDTH / 2} 0V${HEIGHT}" />
    <text x="2" y=${HEIGHT / 2 - 6}>Heel to port</text><text x=${WIDTH - 2} y=${HEIGHT / 2 + 18} text-anchor="end">To starboard</text>
    <text x=${WIDTH / 2 - 6} y="14" text-anchor="end">Moment</text>
    <path d="M${onLine(-up)}L${onLine(up)}" />
    ${plot.moves.map((move) => move.tangents.map((tangent, index) => tangent !== null && html`
      <path class="mark" d=${MARKS[index % MARKS.length]} transform="translate(${x(tangent)} ${y(move.moment)})" />`))}
    ${labels.map((label) => html`<text x=${x(label.tangent) + 10} y=${y(label.moment) + 18}>${label.text}</text>`)}
    ${next && html`<circle class="expected" cx=${x(next.tangent)} cy=${y(next.moment)} r="11" />`}
    ${devices.map((device, index) => html`<g transform="translate(12 ${14 + 20 * index})"><path class="mark" d=${MARKS[index % MARKS.length]} /><text x="14" y="5">${device.name?.slice(0, 18)}</text></g>`)}
  </svg>`;
}
