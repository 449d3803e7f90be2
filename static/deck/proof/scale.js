// Figures of the simplified test, in feet and pounds or in meters and kilograms. It follows `Scale` in `terms.py`.

const spelled = (value, digits) => (+value.toFixed(digits) + 0)
  .toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

export const weighs = ({ scale }, value) => `${spelled(value, 0)} ${scale.weight}`;
export const long = ({ scale }, value) => `${spelled(value, 2)} ${scale.length}`;
export const short = ({ scale }, value) =>
  `${spelled(value * scale.per_length, scale.small === "in" ? 2 : 0)} ${scale.small}`;
export const moment = ({ scale }, value) => `${spelled(value, 0)} ${scale.length}·${scale.weight}`;

export const rounded = (value, digits) => +value.toFixed(digits);
export const sum = (items, of) => items.reduce((total, each) => total + of(each), 0);

/** One figure cannot be known from what is recorded. `field` says where it would be supplied. */
export class Missing extends Error {
  constructor(message, field) {
    super(message);
    this.field = field;
  }
}
