import js from "@eslint/js";
import compat from "eslint-plugin-compat";
import es from "eslint-plugin-es-x";
import globals from "globals";

// Files from before the linter was adopted are left as they were written.
const OLDER = [
  "static/deck/{app,checks,fields,fitting,html,keypad,photos,quantities,record,running,state,status,store,sync}.js",
  "static/deck/waterline.js",
  "static/deck/screens/{freeboards,home,lists,moves,plot,shifts,signing,site,steps}.js",
  "static/js/{forms,loading}.js",
  "templates/deck/worker.js",
];

// The oldest that are supported, as docs/installation.md states them.
const BROWSERS = ["safari 15.4", "ios_saf 15.4", "chrome 105"];

// Those browsers have ES2022 but for three things, and `findLast` besides.
const language = es.configs["flat/restrict-to-es2022"];
// These share their names with methods of arrays and of three.js, so they count only where the object's type is plain.
const namesakes = Object.keys(language.rules).filter((name) => /iterator-prototype|set-prototype-union/.test(name));

// Newer web APIs that the compat plugin does not see.
const METHODS = ["checkVisibility", "showPicker", "showPopover", "startViewTransition"];
const STATICS = ["AbortSignal.any", "Response.json", "URL.canParse", "URL.parse"].map((name) => name.split("."));

export default [
  { ignores: ["static/vendor/**", ...OLDER] },
  js.configs.recommended,
  {
    files: ["static/**/*.js", "templates/**/*.js"],
    languageOptions: { globals: globals.browser },
    plugins: { compat, ...language.plugins },
    settings: {
      browsers: BROWSERS,
      polyfills: ["AbortSignal.timeout"], // static/js/older-browsers.js
      ignoreConditionalChecks: true,
      "es-x": { aggressive: true },
    },
    rules: {
      "compat/compat": "error",
      ...language.rules,
      ...Object.fromEntries(namesakes.map((name) => [name, ["error", { aggressive: false }]])),
      "es-x/no-array-prototype-findlast-findlastindex": "off",
      "es-x/no-resizable-and-growable-arraybuffers": "off", // it takes any `resize` for one
      "es-x/no-class-static-block": "error",
      "es-x/no-regexp-lookbehind-assertions": "error",
      "es-x/no-top-level-await": "error",
      "no-restricted-properties": [
        "error",
        ...METHODS.map((property) => ({ property })),
        ...STATICS.map(([object, property]) => ({ object, property })),
      ],
    },
  },
];
