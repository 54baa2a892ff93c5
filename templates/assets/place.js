// "My place": works out on the device whether an alert covers a town or a position. No request holds either.
(() => {
  "use strict";

  const KM_PER_DEGREE = 111.2;
  const KM_PER_MILE = 1.609344;
  const EDGE_KM = 2; // a pier, or a phone's error, can be just outside an outline
  const ROUGHEST_FIX_KM = 10;
  const INLAND_KM = 5;
  const FURTHEST_FROM_ITS_COAST_KM = 300;
  const MOST_MATCHES = 6;

  const box = document.querySelector("[data-place]");
  if (!box || location.protocol === "file:") return;
  const { texts, levels, regions, evacuationMaps, shards } = JSON.parse(box.dataset.place);
  const { root, siteRoot, marker } = box.dataset;
  const language = document.documentElement.lang;
  const countryNames = new Intl.DisplayNames(language, { type: "region" });
  const storageKey = `place:${new URL(root, location.href).pathname}`;

  // ---- Files

  const files = new Map();
  function load(url, parse) {
    if (!files.has(url)) {
      const loading = fetch(url, { cache: url.endsWith(".txt") ? "default" : "no-cache", signal: AbortSignal.timeout?.(20000) })
        .then((response) => (response.ok ? response.text() : Promise.reject(new Error(url))))
        .then(parse);
      loading.catch(() => files.delete(url));
      files.set(url, loading);
    }
    return files.get(url);
  }
  const rows = (text) => text.split("\n").map((line) => line.split("\t"));
  const changing = ["feeds/active.geojson", "places/arrivals.json", "places/points.json"].map((path) => root + path);
  const [alerts, arrivals, points] = changing.map((url) => () => load(url, JSON.parse));

  // ---- Geometry, on a plane that is true to scale around the place

  function offset(place, lon, lat) {
    const east = ((lon - place.lon + 540) % 360) - 180;
    return [east * KM_PER_DEGREE * Math.cos(((place.lat + lat) * Math.PI) / 360), (lat - place.lat) * KM_PER_DEGREE];
  }

  function distanceToLine(place, line) {
    let least = Infinity;
    line.forEach((point, index) => {
      const before = line[index - 1] || point;
      const [[ax, ay], [bx, by]] = [offset(place, ...before), offset(place, ...point)];
      // An edge on the far side of the earth must not be drawn straight across this side.
      const length = Math.abs(bx - ax) > 5000 ? 0 : (bx - ax) ** 2 + (by - ay) ** 2;
      const along = length && Math.max(0, Math.min(1, (ax * (ax - bx) + ay * (ay - by)) / length));
      least = Math.min(least, Math.hypot(ax + along * (bx - ax), ay + along * (by - ay)));
    });
    return least;
  }

  // No outline crosses 180°, so plain longitudes do. A hole's edge counts like any other.
  function contains(rings, { lon, lat }) {
    const crosses = ([ax, ay], [bx, by]) => ay > lat !== by > lat && lon < ax + ((lat - ay) * (bx - ax)) / (by - ay);
    return rings.flatMap((ring) => ring.slice(1).filter((point, index) => crosses(ring[index], point))).length % 2 === 1;
  }

  function nearest(items, distanceOf) {
    return items.map((item) => [distanceOf(item), item]).reduce((a, b) => (b[0] < a[0] ? b : a), [Infinity, null]);
  }

  // ---- Finding a place

  function plain(text) {
    return text.toLowerCase().normalize("NFD").replace(/[^a-z0-9]/g, "").replace(/^saint/, "st");
  }

  async function search(typed) {
    const wanted = plain(typed);
    if (wanted.length < 2) return [];
    const shard = (31 * wanted.charCodeAt(0) + wanted.charCodeAt(1)) % shards;
    const [towns, forecastPoints] = await Promise.all([load(`${siteRoot}places/towns-${shard}.txt`, readTowns), points()]);
    const sites = forecastPoints.map(([name, coast, lat, lon]) => {
      return { name: tidy(name), keys: [plain(name.split(",")[0]), plain(name)], coast, lat, lon, sea: 0 };
    });
    const matches = [...towns, ...sites].filter(({ keys }) => keys.some((key) => key.startsWith(wanted)));
    const exactFirst = [...matches.filter(({ keys }) => keys.includes(wanted)), ...matches];
    const isRepeat = (a, b) => a.keys[0] === b.keys[0] && Math.hypot(...offset(a, b.lon, b.lat)) < 15;
    const found = [];
    for (const each of exactFirst) {
      if (found.length < 5 * MOST_MATCHES && !found.some((other) => isRepeat(other, each))) found.push(each);
    }
    return found.slice(0, Math.max(MOST_MATCHES, found.filter(({ keys }) => keys[0] === wanted).length));
  }

  function readTowns(text) {
    return rows(text).map(([town, state, country, coast, lat, lon, sea]) => {
      const where = regions[state] || state || countryNames.of(country);
      const keys = [town, town + where, town + (state || country)].map(plain);
      return { name: `${town}, ${where}`, keys, coast, lat: +lat, lon: +lon, sea: +sea };
    });
  }

  function readShores(text) {
    return rows(text).map(([coast, steps]) => {
      const [numbers, line] = [steps.split(" ").map(Number), []];
      for (let index = 0, lon = 0, lat = 0; index < numbers.length; index += 2) {
        line.push([(lon += numbers[index]) / 100, (lat += numbers[index + 1]) / 100]);
      }
      return { coast, line };
    });
  }

  async function placeAt({ latitude: lat, longitude: lon, accuracy }) {
    const shores = await load(`${siteRoot}places/shores.txt`, readShores);
    const [sea, shore] = nearest(shores, ({ line }) => distanceToLine({ lat, lon }, line));
    const isFar = sea > FURTHEST_FROM_ITS_COAST_KM;
    return { lat, lon, sea, error: accuracy / 1000, coast: shore.coast, isFar, isPosition: true };
  }

  // ---- The answer

  const tidy = (name) => (name === name.toUpperCase() ? name.toLowerCase().replace(/(^|[ -])\S/g, (s) => s.toUpperCase()) : name);
  const fill = (text, values) => text.replace(/\{(\w+)\}/g, (_, key) => values[key]);
  const asClause = (text) => text.replace(/\.$/, "").replace(/(^|\. )(.)/g, (_, stop, first) => (stop && ", ") + first.toLowerCase());

  function distance(km) {
    const rough = (value) => Math.max(1, Math.round(value)).toLocaleString(language, { maximumSignificantDigits: 2 });
    return `${rough(km)}\u00a0km (${rough(Math.round(km) / KM_PER_MILE)}\u00a0mi)`;
  }

  function arrivalNear(place, covering, forecasts) {
    const sites = covering.flatMap(({ properties }) => forecasts[properties.carried_from || properties.identifier] || []);
    const [km, site] = nearest(sites, ([, lat, lon]) => Math.hypot(...offset(place, lon, lat)));
    if (!site) return texts.noArrival;
    const [name, , , seconds, zone, minutesEast] = site;
    const parts = { hour: "numeric", minute: "2-digit", month: "short", day: "numeric", timeZone: "UTC" };
    const time = `${new Date(1000 * (seconds + 60 * minutesEast)).toLocaleString(language, parts)} ${zone}`;
    return fill(texts.arrival, { time, site: tidy(name), distance: distance(km) });
  }

  // The features come most severe first.
  function judge(place, features) {
    const rings = ({ geometry }) => geometry?.coordinates.flat() || [];
    const isBeside = (feature) =>
      feature.properties.coasts.includes(place.coast) &&
      rings(feature).some((ring) => distanceToLine(place, ring) <= Math.max(EDGE_KM, place.error || 0));
    // A strip is too rough to settle a border, but a town's country is known.
    const isForeign = ({ properties }) =>
      properties.level === "Threat" && !place.isPosition && place.coast && !properties.coasts.includes(place.coast);
    const inside = features.filter((feature) => !isForeign(feature) && contains(rings(feature), place));
    const covering = inside.length ? inside : features.filter(isBeside);
    const worse = covering.length ? features.filter((each) => rank(each) < rank(covering[0])) : features;
    const mayCover = ({ properties: { unplaced } }) => unplaced.includes("*") || unplaced.includes(place.coast);
    return { covering, possible: worse.find(mayCover) };
  }
  const rank = ({ properties }) => Object.keys(levels).indexOf(properties.level);

  function compose(place, features, forecasts, doubtful) {
    const { covering, possible } = judge(place, features);
    const level = covering[0]?.properties.level;
    const name = place.isPosition ? texts.here : place.name;
    const isAbroad = place.coast.includes("/");
    const isUncovered = place.isPosition && !place.coast && !level;
    const isUncancelled = !level && document.querySelector("[data-uncancelled]");
    const clauses = [place.sea < 1.5 ? texts.shore : fill(texts.sea, { distance: distance(place.sea) })];
    let lead = fill(texts.outside, { place: name });
    let style = "calm";
    if (level) {
      [lead, style] = [fill(texts.inside, { level: levels[level][0], place: name }), level.toLowerCase()];
      clauses.unshift(asClause(levels[level][1]), arrivalNear(place, covering, forecasts));
    } else if (possible || doubtful || isUncovered) {
      [lead, style] = [fill(texts.unknown, { place: name }), "unsure"];
      clauses.unshift(texts.check);
    } else {
      clauses.unshift(texts.signs);
    }
    const notes = [
      possible && fill(texts.unplaced, { alert: `${levels[possible.properties.level][0]}, ${tidy(possible.properties.area)}` }),
      doubtful && `${texts.doubt}.`,
      isUncovered && texts.uncovered,
      isUncancelled && texts.uncancelled,
      level && place.sea >= INLAND_KM && texts.inland,
      level === "Threat" ? texts.national : isAbroad && !level && texts.abroad,
    ];
    return { style, lead: marker + lead, rest: `${language === "fr" ? "\u00a0" : ""}: ${clauses.join("; ")}.`, notes };
  }

  // ---- The page

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children.filter(Boolean));
    return made;
  }

  const input = element("input", { id: "town", type: "search", autocomplete: "off", spellcheck: false });
  const locate = element("button", { type: "button" }, texts.locate);
  const matches = element("ul", { className: "matches" });
  const answer = element("div", { className: "answer" });
  const keep = element("input", { type: "checkbox" });
  const keeping = element("label", { className: "keep", hidden: true }, keep, texts.remember);
  const credit = element("a", { href: "https://www.geonames.org/" }, "GeoNames");
  const form = element("form", {}, element("p", {}, element("label", { htmlFor: "town" }, texts.town), input), locate);
  answer.setAttribute("role", "status");
  box.append(element("h2", {}, texts.heading), form, matches, answer, keeping);
  box.append(element("p", { className: "quiet" }, `${texts.private} ${texts.credit} `, credit, " (CC BY 4.0)"));

  let place = null;
  let turn = 0; // so that a slow answer never lands on a newer one
  let heard;
  let doubtful = new Promise((resolve) => (heard = resolve)); // until live.js has asked the publisher

  function show(...children) {
    const fresh = element("div", {}, ...children);
    if (fresh.innerHTML !== answer.innerHTML) answer.replaceChildren(...fresh.childNodes);
  }

  function tell(text) {
    show(text && element("p", { className: "unsure" }, text));
  }

  function pin() {
    document.querySelectorAll(".pin").forEach((each) => each.remove());
    document.querySelectorAll(place ? "[data-box]" : "none").forEach((picture) => {
      const [west, south, east, north] = picture.dataset.box.split(" ").map(Number);
      const [x, y] = [((place.lon - west + 720) % 360) / (east - west), (north - place.lat) / (north - south)];
      if (x <= 1 && y >= 0 && y <= 1) picture.append(element("span", { className: "pin", style: `left:${100 * x}%;top:${100 * y}%` }));
    });
  }

  async function respond() {
    const mine = ++turn;
    try {
      // An alert is still shown when its arrival times cannot be had.
      const [{ features }, forecasts, isDoubtful] = await Promise.all([alerts(), arrivals().catch(() => ({})), doubtful]);
      if (mine !== turn) return;
      const { style, lead, rest, notes } = compose(place, features, forecasts, isDoubtful);
      const [kind, code] = place.coast.includes("/") ? ["countries", place.coast.split("/")[1]] : ["regions", place.coast];
      const links = [
        [evacuationMaps[place.coast], texts.maps],
        [code && (kind === "regions" || root === siteRoot) && `${kind}/${code}/index.html`, texts.page],
      ].filter(([href]) => href && !place.isFar);
      show(
        element("p", { className: style }, element("strong", {}, lead), rest),
        ...notes.filter(Boolean).map((note) => element("p", {}, note)),
        links.length && element("p", { className: "links" }, ...links.map(([href, text]) => element("a", { href }, text))),
      );
    } catch {
      if (mine === turn) tell(texts.failed);
    }
    pin();
  }

  function choose(chosen) {
    place = chosen;
    turn += 1;
    matches.replaceChildren();
    keeping.hidden = !place;
    pin();
    if (!place) return tell("");
    input.value = place.name || "";
    tell(texts.working);
    remember();
    respond();
  }

  function remember() {
    try {
      if (keep.checked) localStorage.setItem(storageKey, JSON.stringify(place));
      else localStorage.removeItem(storageKey);
    } catch {
      keeping.hidden = true; // Storage is turned off.
    }
  }

  async function suggest(takeTheOnlyOne) {
    choose(null);
    const mine = turn;
    try {
      const found = await search(input.value);
      if (mine !== turn) return;
      const exact = found.filter(({ keys }) => keys.includes(plain(input.value)));
      const best = exact.length ? exact : found;
      if (takeTheOnlyOne && best.length === 1) return choose(best[0]);
      const pick = (each) => () => (choose(each), answer.focus());
      matches.replaceChildren(...found.map((each) => element("li", {}, element("button", { onclick: pick(each) }, each.name))));
      if (!found.length && (takeTheOnlyOne || plain(input.value).length > 4)) tell(texts.noMatch);
    } catch {
      if (mine === turn) tell(texts.failed);
    }
  }

  function findMe() {
    choose(null);
    const mine = turn;
    const finish = (action, value) => mine === turn && action(value);
    tell(texts.working);
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => {
        if (coords.accuracy > 1000 * ROUGHEST_FIX_KM) return finish(tell, texts.notFound);
        placeAt(coords).then((found) => finish(choose, found), () => finish(tell, texts.failed));
      },
      (error) => finish(tell, error.code === error.PERMISSION_DENIED ? texts.refused : texts.notFound),
      { enableHighAccuracy: true, timeout: 15000, maximumAge: 60000 },
    );
  }

  answer.tabIndex = -1;
  locate.hidden = !navigator.geolocation;
  input.addEventListener("input", () => suggest(false));
  form.addEventListener("submit", (event) => (event.preventDefault(), place?.name === input.value || suggest(true)));
  locate.addEventListener("click", findMe);
  keep.addEventListener("change", remember);
  document.addEventListener("polled", ({ detail }) => {
    heard(detail.doubtful);
    doubtful = detail.doubtful;
    if (detail.changed) changing.forEach((url) => files.delete(url));
    if (place) respond();
  });

  try {
    const kept = JSON.parse(localStorage.getItem(storageKey));
    keep.checked = Boolean(kept);
    if (kept) choose(kept);
  } catch {
    // Storage is turned off, so nothing was kept.
  }
})();
