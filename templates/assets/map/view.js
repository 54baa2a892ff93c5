// The part of the coast that the close-up shows.
import { KM_PER_DEGREE } from "../place/geometry.js";

const FEWEST_PIXELS_PER_KM = 4;
const MOST_PIXELS_PER_KM = 4000;

/** Pixels to a degree of longitude, and of latitude. @param {View} view */
function pixelsPerDegree({ lat, pixelsPerKm }) {
  const north = pixelsPerKm * KM_PER_DEGREE;
  return [north * Math.cos((lat * Math.PI) / 180), north];
}

/** @param {View} view @returns {(point: number[]) => number[]} from a longitude and latitude to pixels */
export function projection(view) {
  const [east, north] = pixelsPerDegree(view);
  return (point) => [view.width / 2 + (point[0] - view.lon) * east, view.height / 2 - (point[1] - view.lat) * north];
}

/** West, south, east and north. @param {View} view @param {number} margin in pixels */
export function boxInView(view, margin) {
  const [east, north] = pixelsPerDegree(view);
  const across = (view.width / 2 + margin) / east;
  const up = (view.height / 2 + margin) / north;
  return [view.lon - across, view.lat - up, view.lon + across, view.lat + up];
}

/** As if the map had been dragged by so many pixels. @param {View} view @param {number} right @param {number} down */
export function moved(view, right, down) {
  const [east, north] = pixelsPerDegree(view);
  return { ...view, lon: view.lon - right / east, lat: Math.max(-80, Math.min(view.lat + down / north, 80)) };
}

/** @param {View} view @param {number} factor */
export function zoomed(view, factor) {
  return { ...view, pixelsPerKm: Math.max(FEWEST_PIXELS_PER_KM, Math.min(view.pixelsPerKm * factor, MOST_PIXELS_PER_KM)) };
}
