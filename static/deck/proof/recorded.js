// The simplified test as this tablet holds it, and its verdict so far.

import { STRUCK } from "../record.js";
import { state } from "../state.js";
import { disagreements } from "./disagreements.js";
import { contradictions } from "./doubts.js";
import { judge } from "./judging.js";
import { STATIONS } from "./mark.js";
import { check } from "./conduct.js";

const valuesOf = (item) => Object.fromEntries([...item.claims.keys()].map((field) => [field, item.get(field)]));

export function proofTestOf(record) {
  const rows = (step) => record.standing(step).map((item) => ({ ...valuesOf(item), item }));
  const answers = {};
  for (const [field, value] of Object.entries(valuesOf(record.item("proof_checks")))) {
    const [key, name] = field.split("/");
    answers[key] = { ...answers[key], [name]: value };
  }
  return {
    proof: valuesOf(record.item("proof")),
    proof_checks: answers,
    proof_weights: rows("proof_weights"),
    proof_stations: rows("proof_stations"),
  };
}

/** One that was read before the last weight was moved says nothing of the moment reached. As in `disputes.py`. */
export function immersionIsOld(record) {
  let isOld = false;
  for (const { step, fields, device } of record.entries) {
    if (step === "proof_stations" && ("immersion" in fields || !device)) isOld = false;
    if (step === "proof_weights" && device) {
      isOld ||= ["weight", "shift", "height"].some((name) => name in fields) || Boolean(fields[STRUCK]);
    }
  }
  return isOld && record.standing("proof_stations").some((item) => item.get("immersion") !== null);
}

function unsettled() {
  const { vessel, record, queue } = state;
  const old = "The weights were changed after the immersion was read. Read it again, and record it.";
  const own = [
    record.blocking().length > 0 && ["Two tablets differ on a value. Choose one."],
    record.twins().length > 0 && ["An item may have been entered twice. Say whether it was."],
    immersionIsOld(record) && [old, `${STATIONS}.immersion`],
  ].filter(Boolean);
  const servers = queue.some((each) => each.vessel === vessel.id) ? [] : vessel.result?.unsettled ?? [];
  return (own.length ? own : servers.map((why) => [why])).map((cause) => check("To settle", "incomplete", ...cause));
}

export function verdictSoFar() {
  const { proof } = state.vessel;
  if (!proof.terms) {
    const why = "The vessel is not described well enough to judge the test. In the office, add what is missing:";
    return { status: "incomplete", checks: [why, ...proof.lacks].map((text) => check("The plan", "incomplete", text)) };
  }
  const test = proofTestOf(state.record);
  const verdict = judge(proof, test);
  const doubts = [...contradictions(proof, test, verdict), ...disagreements(proof, test)];
  const open = [...unsettled(), ...(verdict.status === "fail" ? [] : doubts)];
  if (!open.length) return verdict;
  const checks = [...open, ...verdict.checks.filter((each) => each.status === "incomplete")];
  return { ...verdict, status: "incomplete", checks, heeledTooFar: false, tryNext: null };
}
