// A QR code on this tablet's screen, and another tablet's code in its camera or in a photo.

import { Component } from "../../vendor/preact/preact.js";
import qrcode from "../../vendor/qrcode-generator/qrcode.js";
import { html } from "../html.js";
import { Unreadable } from "../parcels.js";

const QUIET = 4; // modules of white on each side
const SHOWN_FOR = 800;
const LOOK_EVERY = 120;

function Frame({ text }) {
  const code = qrcode(0, "M");
  code.addData(text);
  code.make();
  const places = [...Array(code.getModuleCount()).keys()];
  const dark = places.flatMap((y) => places.filter((x) => code.isDark(y, x)).map((x) => `M${x} ${y}h1v1h-1z`));
  const side = places.length + 2 * QUIET;
  return html`<svg class="code" viewBox="${-QUIET} ${-QUIET} ${side} ${side}" role="img" aria-label="QR code">
    <path d=${dark.join("")} /></svg>`;
}

/** The frames go round until a person steps through them, as a photo of each needs. */
export class Code extends Component {
  state = { shown: 0 };

  componentDidMount() {
    this.timer = setInterval(() => this.turn(), SHOWN_FOR);
  }

  componentWillUnmount() {
    clearInterval(this.timer);
  }

  turn() {
    this.setState({ shown: (this.state.shown + 1) % this.props.frames.length });
  }

  render({ frames }, { shown }) {
    const step = () => {
      clearInterval(this.timer);
      this.turn();
    };
    return html`<${Frame} text=${frames[shown]} />
      ${frames.length > 1 && html`<div class="row"><p>Frame ${shown + 1} of ${frames.length}</p>
        <button type="button" onClick=${step}>Hold the next frame</button></div>`}`;
  }
}

async function textIn(picture, width, height, longest) {
  await import("../../vendor/jsqr/jsQR.js"); // large, and it defines a global
  const scale = Math.min(1, longest / Math.max(width, height));
  const size = [Math.ceil(width * scale), Math.ceil(height * scale)];
  const canvas = Object.assign(document.createElement("canvas"), { width: size[0], height: size[1] });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.drawImage(picture, 0, 0, ...size);
  const { data } = context.getImageData(0, 0, ...size);
  canvas.width = 0; // Safari limits the memory of all canvases together, and is slow to free it
  return globalThis.jsQR(data, ...size, { inversionAttempts: "dontInvert" })?.data;
}

/** A photo of a screen has a pattern of its own, which one size or another smooths away. */
export async function textInPhoto(file) {
  const picture = await createImageBitmap(file).catch(() => null);
  for (const longest of picture ? [1000, 1600, 640] : []) {
    const text = await textIn(picture, picture.width, picture.height, longest);
    if (text) return text;
  }
  throw new Unreadable("No QR code could be read in that photo. Take it square on, with the whole code in view.");
}

/** Calls `onText` with each code that comes into view, or `onFault` where there is no camera to use. */
export class Camera extends Component {
  async componentDidMount() {
    try {
      this.stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment", width: 1280 } });
      if (!this.isClosed) await Object.assign(this.video, { srcObject: this.stream, muted: true }).play();
    } catch {
      if (!this.isClosed) this.props.onFault();
      return this.componentWillUnmount();
    }
    let last;
    while (!this.isClosed) {
      const { videoWidth, videoHeight } = this.video;
      const text = videoWidth && (await textIn(this.video, videoWidth, videoHeight, 1280));
      if (text && text !== last && !this.isClosed) await this.props.onText((last = text));
      await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY));
    }
    return this.componentWillUnmount();
  }

  componentWillUnmount() {
    this.isClosed = true;
    this.stream?.getTracks().forEach((track) => track.stop());
  }

  render() {
    const keep = (video) => {
      this.video = video ?? this.video;
    };
    return html`<video class="camera" ref=${keep} playsinline aria-label="What the camera sees" />`;
  }
}
