// The server's time. A phone's own clock can be minutes or days out, so it is trusted only to measure what has passed.

const GRACE_MS = 30000; // for the upload and caches
const LONGEST_SILENCE_MS = 3600000; // of a site that has no heartbeat

/** @type {{ time: number, steady: number, wall: number } | null} */
let lastHeard = null;

/** @param {Response} response which must be no saved copy */
export function setClockBy({ headers }) {
  const time = Date.parse(headers.get("Date") || "") + 1000 * (Number(headers.get("Age")) || 0);
  if (time) lastHeard = { time, steady: performance.now(), wall: Date.now() };
}

/** The steady timer stops while a phone sleeps, and the other can be set back. So the longer time counts. */
export function serverTime() {
  if (!lastHeard) return Date.now();
  return lastHeard.time + Math.max(performance.now() - lastHeard.steady, Date.now() - lastHeard.wall);
}

/** An exercise keeps its own clock. @param {Pick<Status, "generated" | "heartbeat_due" | "mode">} status */
export function hasStopped({ generated, heartbeat_due: due, mode }) {
  if (due) return serverTime() > Date.parse(due) + GRACE_MS;
  return mode !== "exercise" && serverTime() > Date.parse(generated) + LONGEST_SILENCE_MS;
}
