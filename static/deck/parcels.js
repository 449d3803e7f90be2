// Entries on their way from one tablet to another: a queue's text, and that text as the frames of a QR code.

const QUEUE_FORMAT = 1;
const FRAME_CHARACTERS = 360; // few enough to be read from a phone's screen
const FRAME = /^PLUMBLINE1:([0-9a-f]{8}):([1-9]\d{0,2}):([1-9]\d{0,2}):([A-Za-z0-9+/=]+)$/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const MOVE = /^(0|[1-9]\d?|1\d\d)[a-z]?$/;

/** Its message is for the person who holds the tablet. */
export class Unreadable extends Error {}

const isTable = (value) => Boolean(value) && typeof value === "object" && !Array.isArray(value);
const isText = (value) => typeof value === "string";

// Safari has no CompressionStream before 16.4. The library defines a global.
const zlib = () => import("../vendor/pako/pako.min.js").then(() => globalThis.pako);

function fitsAMove([field, value]) {
  if (value === null) return true;
  if (/^(shift|rise|along|water)$/.test(field)) return isTable(value) && Object.values(value).every(Number.isFinite);
  return /^(moment$|readings\/|again\d\/)/.test(field) ? Number.isFinite(value) : typeof value !== "object";
}

/** What is taken in stays in this tablet's queue, so nothing may get in that the app could not show. */
function isEntry(entry) {
  if (!isTable(entry) || !isTable(entry.fields) || !isTable(entry.typed)) return false;
  const { id, test, step, item, fields, typed, supersedes, taken, reason = "", by = "", device = "" } = entry;
  if (!Array.isArray(supersedes) || !item || !UUID.test(id) || !UUID.test(test)) return false;
  const texts = [id, test, step, item, taken, reason, by, device, ...supersedes, ...Object.values(typed)];
  if (!texts.every(isText) || Number.isNaN(Date.parse(taken))) return false;
  if (![fields.covers ?? [], fields.entries ?? []].every(Array.isArray)) return false;
  return step !== "moves" || (MOVE.test(item) && Object.entries(fields).every(fitsAMove));
}

/** The entries of a queue's text. It is taken whole or not at all. */
export function entriesIn(text, vessel) {
  let queue;
  try {
    queue = JSON.parse(text);
  } catch {
    throw new Unreadable("This is not a tablet’s file of entries, or it was cut short.");
  }
  if (!Array.isArray(queue?.entries) || !queue.queue) throw new Unreadable("This is not a tablet’s file of entries.");
  if (queue.queue !== QUEUE_FORMAT) throw new Unreadable("These entries come from another version of Plumbline.");
  if (queue.vessel !== vessel.id) {
    const name = isText(queue.name) ? `, ${queue.name.slice(0, 120)}` : "";
    throw new Unreadable(`These entries are for another vessel${name}.`);
  }
  if (!queue.entries.every(isEntry)) throw new Unreadable("Some of these entries are damaged. Ask for them again.");
  return queue.entries;
}

export function queueText({ id, name }, entries) {
  return JSON.stringify({ queue: QUEUE_FORMAT, vessel: id, name, entries });
}

/** The deflate format ends in a checksum of the whole, which also tells one code's frames from another's. */
export async function framesOf(vessel, entries) {
  const bytes = (await zlib()).deflate(queueText(vessel, entries));
  const name = new DataView(bytes.slice(-4).buffer).getUint32(0).toString(16).padStart(8, "0");
  const packed = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const size = Math.ceil(packed.length / Math.ceil(packed.length / FRAME_CHARACTERS));
  const parts = packed.match(new RegExp(`.{1,${size}}`, "g"));
  return parts.map((part, index) => `PLUMBLINE1:${name}:${index + 1}:${parts.length}:${part}`);
}

/** Gathers frames, in any order and however often each is seen. */
export class Gathering {
  #codes = new Map();

  /** Gives the queue's `text` once it is whole, and until then the frames that are `missing` out of `count`. */
  async add(frame) {
    const [, name, place, count, part] = frame.match(FRAME) ?? [];
    if (!name || +place > +count) throw new Unreadable("That QR code is not one of Plumbline’s.");
    const key = `${name}:${count}`;
    const parts = this.#codes.get(key) ?? Array(+count).fill(null);
    parts[place - 1] = part;
    this.#codes.set(key, parts);
    const missing = parts.flatMap((each, index) => (each ? [] : [index + 1]));
    if (missing.length) return { missing, count: +count };
    this.#codes.delete(key);
    const { inflate } = await zlib();
    try {
      const bytes = Uint8Array.from(atob(parts.join("")), (letter) => letter.charCodeAt(0));
      const whole = inflate(bytes);
      if (!whole) throw new Error("It ends before its checksum.");
      return { text: new TextDecoder().decode(whole) };
    } catch {
      throw new Unreadable("The code was damaged. Scan it again.");
    }
  }
}
