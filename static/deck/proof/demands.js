// The test weight and the moment for a head count. It follows `naval/simplified`, and is tested against it.

import { rounded, sum } from "./scale.js";

const UPPER_DECK_FACTOR = 1.33;

function passengerMoment(terms, passengers, width) {
  if (terms.form !== "pontoon") return ((passengers * terms.person + terms.dive_gear) * width) / 6;
  return (((passengers + terms.crew) * terms.person + terms.dive_gear) * Math.max(width - terms.edge, 0)) / 2;
}

export function demandsOf(terms, passengers, upperPassengers) {
  const upper = UPPER_DECK_FACTOR * upperPassengers * terms.person;
  const main = Math.max((passengers + terms.crew) * terms.person - upper, 0);
  const load = sum(terms.loads, (each) => each.weight);
  const width = Math.max(terms.main_width, upperPassengers ? terms.upper_width ?? 0 : 0);
  const moment = Math.max(passengerMoment(terms, passengers, width), terms.wind.moment, terms.sails?.moment ?? 0);
  return { passengers, upperPassengers, main, upper, load, total: main + upper + load, moment };
}

/** The most whose moment is within `bearable`. Null where the wind alone is too much, or no count would do. */
export function passengersToTry(terms, failed, bearable) {
  for (let count = failed.passengers - 1; count > 0; count--) {
    if (demandsOf(terms, count, Math.min(failed.upperPassengers, count)).moment <= bearable) return count;
  }
  return null;
}

const up = (value) => Math.ceil(rounded(value, 9));

/** The blocks on each deck. They start on the centerline, and `moved` of them go `distance` to the low side. */
export function stacksOf(terms, demands, block) {
  const steps = terms.scale.small === "in" ? 12 : 100;
  let wanted = demands.moment;
  return ["main", "upper"].filter((place) => up(demands[place] / block)).map((place) => {
    const [blocks, width] = [up(demands[place] / block), terms[`${place}_width`] ?? 0];
    const reach = Math.max(width - terms.edge, width / 2) / 2;
    const moved = Math.min(blocks, Math.max(up(wanted / (block * reach)), 0));
    const distance = moved ? Math.min(up((steps * wanted) / (block * moved)) / steps, reach) : 0;
    wanted -= moved * block * distance;
    return { place, blocks, height: terms[`${place}_height`], moved, distance };
  });
}
