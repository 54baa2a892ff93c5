// Keeps an open page up to date by polling status.json. Every page is complete without it.
(() => {
  "use strict";

  const POLL_MS = 10000;
  const TIME_OUT_MS = 20000;
  const GRACE_MS = 30000; // for the upload, caches and a phone's clock
  const REFRESHES = 3; // a cache may hand out the old page for a moment after the new status

  const page = document.body.dataset;
  const language = document.documentElement.lang;
  const originalTitle = document.title;
  const all = (selector) => document.querySelectorAll(selector);

  let shown = document.querySelector("main").innerHTML;
  let revision = null;
  let refreshesLeft = 0;
  let generated = null;
  let polling = false;

  function notice(name, visible) {
    all(`[data-notice="${name}"]`).forEach((element) => reveal(element, visible));
  }

  // Text browsers and link previews ignore `hidden`, so a sentence waits in an attribute until it is true.
  function reveal(element, visible, text = element.dataset.text) {
    if (text && element.textContent !== (visible ? text : "")) element.textContent = visible ? text : "";
    element.hidden = !visible;
  }

  function readersTime(iso) {
    const parts = { hour: "numeric", minute: "2-digit", month: "short", day: "numeric", timeZoneName: "short" };
    return new Date(iso).toLocaleString(language, parts);
  }

  function ago(iso) {
    const minutes = Math.floor((Date.now() - Date.parse(iso)) / 60000);
    if (minutes < 0) return "";
    const [count, unit] =
      minutes < 120 ? [minutes, "minute"] : minutes < 2880 ? [minutes / 60, "hour"] : [minutes / 1440, "day"];
    return new Intl.RelativeTimeFormat(language).format(-Math.floor(count), unit);
  }

  function showTimes() {
    all("body:not(.drill) time[data-near]").forEach((time) => {
      const added = time.querySelector("span") || time.appendChild(document.createElement("span"));
      const words = ago(time.dateTime);
      added.textContent = words && ` · ${words}`;
    });
    if (generated) {
      all("[data-checked]").forEach((line) => reveal(line, true, `${line.dataset.checked} ${readersTime(generated)}`));
    }
  }

  async function get(url) {
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), TIME_OUT_MS);
    try {
      const response = await fetch(url, { cache: "no-cache", signal: abort.signal });
      if (!response.ok) throw new Error(`${url}: ${response.status}`);
      return await response.text();
    } finally {
      clearTimeout(timer);
    }
  }

  async function getPage(path) {
    return new DOMParser().parseFromString(await get(`${path}?r=${revision}`), "text/html");
  }

  async function refreshContent() {
    const fresh = await getPage(location.pathname);
    const main = fresh.querySelector("main");
    if (main.innerHTML === shown) return;
    shown = main.innerHTML;
    const focused = document.activeElement;
    all("details[id][open]").forEach(({ id }) => fresh.getElementById(id)?.setAttribute("open", ""));
    all("[data-place]").forEach((inUse) => main.querySelector("[data-place]")?.replaceWith(inUse));
    document.querySelector("main").replaceWith(main);
    focused.focus({ preventScroll: true });
    document.title = fresh.title;
    document.querySelector("[data-announce]").textContent = fresh.title;
  }

  // A bulletin's page never changes; the timeline on its event's page says whether it still stands.
  async function refreshStanding() {
    const row = (await getPage(page.event)).querySelector(`li[data-bulletin="${page.bulletin}"]`);
    showStanding(row ? row.dataset.state : "unknown");
  }

  function showStanding(state) {
    const box = document.querySelector("[data-standing]");
    box.querySelectorAll("[data-state]").forEach((line) => reveal(line, line.dataset.state === state));
    const outdated = box.querySelector(`[data-state="${state}"]`).dataset.title;
    document.title = outdated ? `${outdated} – ${originalTitle}` : originalTitle;
    document.body.classList.toggle("outdated", Boolean(outdated));
    box.classList.toggle("urgent", Boolean(outdated) || ["alongside", "carried"].includes(state));
  }

  async function poll() {
    if (polling) return;
    polling = true;
    const outcome = { changed: false, doubtful: true };
    try {
      const status = JSON.parse(await get(page.status));
      if (status.revision !== revision) {
        refreshesLeft = revision === null ? 2 : REFRESHES;
        revision = status.revision;
      }
      if (refreshesLeft > 0) {
        outcome.changed = true;
        await (page.event ? refreshStanding() : refreshContent());
        refreshesLeft -= 1;
      }
      generated = status.generated;
      const late = Boolean(status.heartbeat_due) && Date.now() > Date.parse(status.heartbeat_due) + GRACE_MS;
      outcome.doubtful = late || status.doubts?.length > 0;
      notice("late", late);
      notice("doubt", status.doubts?.length > 0 && !document.querySelector("main .doubt, main [data-doubt]"));
      notice("offline", false);
    } catch {
      notice("offline", true);
    } finally {
      polling = false;
      showTimes();
      document.dispatchEvent(new CustomEvent("polled", { detail: outcome }));
    }
  }

  function startFilter(box) {
    const plain = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase().trim();
    const rows = [...all(".sites tbody tr")].map((row) => [row, plain(row.cells[0].textContent)]);
    box.hidden = false;
    box.querySelector("input").addEventListener("input", ({ target }) => {
      rows.forEach(([row, name]) => (row.hidden = !name.includes(plain(target.value))));
      reveal(document.querySelector("[data-no-match]"), rows.every(([row]) => row.hidden));
    });
  }

  // Not every browser opens the details that a link points into.
  document.addEventListener("click", ({ target }) => {
    const id = target.closest('a[href^="#"]')?.hash.slice(1);
    document.getElementById(id)?.closest("details")?.setAttribute("open", "");
  });
  all("[data-filter]").forEach(startFilter);
  showTimes();
  if (location.protocol !== "file:" && ("live" in page || page.event)) {
    poll();
    setInterval(poll, POLL_MS);
    addEventListener("online", poll);
    addEventListener("offline", () => notice("offline", true));
    document.addEventListener("visibilitychange", () => document.hidden || poll());
  }
})();
