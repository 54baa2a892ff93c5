// What the page tells the script: its words, and where the site's files are.
import { all } from "../shared/dom.js";

export const [box] = all("[data-place]");
export const { root = "", siteRoot = "", marker = "", src: evacuationFile = "", credit: evacuationCredit = "" } = box ? box.dataset : {};
/** @type {Settings} */
export const { texts, levels, regions, countries, evacuationMaps, evacuation, shards } = JSON.parse((box && box.dataset.place) || "{}");
