// What the scripts get from the publisher's files, and pass to each other.

type Status = {
  revision: string;
  edition?: string;
  mode: string;
  level: string | null;
  generated: string;
  heartbeat_due: string | null;
  notice?: { text: string; at: string };
  alerts?: { coasts?: string[] }[];
  doubt_everywhere: boolean;
};
type Polled = { changed: boolean; doubtful: boolean; edition?: string; lastSure?: string };

type Point = { lat: number; lon: number };
/** Longitudes and latitudes. */
type Line = number[][];

type Place = Point & {
  name?: string;
  /** A region's code, or a country as `country/MX`. Empty if no bulletin covers it. */
  coast: string;
  /** Kilometers to the shore, or NaN. */
  sea: number;
  timeZone?: string;
  /** Kilometers by which a position may be off. */
  error?: number;
  /** Kilometers from an island's middle to its furthest shore. */
  reach?: number;
  /** Its SAME code, if it is a county. */
  county?: string;
  isAnAddress?: boolean;
  isWholeCoast?: boolean;
  isPosition?: boolean;
  isAtSea?: boolean;
  isFar?: boolean;
};
type Named = Place & { name: string; keys: string[]; /** The keys that name its state or country too. */ fullKeys: string[] };
type Match = Named & { isExact: boolean; isAGuess?: boolean; isHalfAWord?: boolean; isUnmistakable?: boolean };
/** `danger` is 2 under an alert, 1 if it is near one or may be under one, and otherwise 0. */
type Suggestion = { match: Match; alert?: Alert; danger: number };

type Alert = {
  level: string;
  name: string;
  short: string;
  area: string;
  named: string[];
  coasts: string[];
  unplaced: string[];
  /** The countries that it names whole. */
  whole: string[];
  counties: string[];
  within: (Point & { km: number }) | null;
  radius: string;
  forecast: number;
  outlines: { ring: Line; box: number[] }[];
};
type Timed = { time: number; clock: [string, number] | null };
/** One that could not be placed has no `lat` or `lon`. */
type ForecastAt = Point & Timed & { name: string; coast: string; height: string };
type Forecast = { source: Point | null; points: ForecastAt[]; earliest: Timed | null; earliestOn?: Record<string, Timed> };
type InEffect = {
  edition: string;
  alerts: Alert[];
  forecasts: Forecast[];
  /** By coast, the publisher's answer for a place there that no alert covers. A calm coast has none. */
  outside: Record<string, { isUnsure: boolean; notes: string[] }>;
  exerciseTime: number | null;
};
type ForecastPoint = [name: string, coast: string, lat: number, lon: number];

/** `cost` is how far simplifying has moved an edge, in kilometers. Only within `mapped` does being in no zone mean outside. */
type Evacuation = { middle: number; cost: number; edge: Line[]; names: { name: string; rings: Line[] }[]; mapped: Line[] };

type Verdict = { covering: Alert[]; near?: { item: Alert; km: number }; possible?: Alert; beyond?: Alert };
type Answer = { style: string; lead: string; rest: string; notes: string[]; links: { href: string; text: string }[] };

type Settings = {
  texts: Record<string, string>;
  levels: Record<string, [name: string, action: string]>;
  regions: Record<string, string>;
  countries: string;
  evacuationMaps: Record<string, string>;
  shards: number;
};

interface DocumentEventMap {
  polled: CustomEvent<Polled>;
}
