// What the scripts get from the publisher's files, and pass to each other.

type Status = {
  revision: string;
  edition?: string;
  mode: string;
  level: string | null;
  generated: string;
  heartbeat_due: string | null;
  notice?: Notice;
  earlier_notices?: Notice[];
  authority?: { alerts: { coasts: string[] }[] };
  alerts?: { coasts?: string[] }[];
  doubt_everywhere: boolean;
};
type Notice = { text: string; at: string; until?: string | null };
type Polled = { changed: boolean; doubtful: boolean; edition?: string; lastSure?: string };

type Point = { lat: number; lon: number };
/** Longitudes and latitudes. */
type Line = number[][];

type Located = Point & {
  name?: string;
  isPosition?: boolean;
  /** Kilometers by which a position may be off. */
  error?: number;
  /** When a position was found, by the device's clock. */
  at?: number;
  /** True for a position that the reader may have left. */
  isFormer?: boolean;
  isWholeCoast?: boolean;
};
type Place = Located & {
  /** A region's code, or a country as `country/MX`. Empty if no bulletin covers it. */
  coast: string;
  /** Kilometers to the shore, or NaN. */
  sea: number;
  timeZone?: string;
  /** Kilometers from an island's middle to its furthest shore. */
  reach?: number;
  /** Its SAME code, if it is a county. */
  county?: string;
  isAnAddress?: boolean;
  /** What was typed and not found, if its state stands in for it. */
  missed?: string;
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
type Opening = { style: string; lead: string; rest: string };
/** A part of the authority's coast, with its answer. `leadsOver` has the positions of the centres' alerts that stand under it. */
type OwnStretch = Pick<Alert, "coasts" | "whole" | "counties" | "outlines"> & {
  opening: Opening | null;
  isAnAlert: boolean;
  isUnsure: boolean;
  leadsOver: number[];
  notes: string[];
};
type InEffect = {
  authority: OwnStretch[];
  edition: string;
  alerts: Alert[];
  forecasts: Forecast[];
  /** By coast, the publisher's answer for a place there that no alert covers. A calm coast has none. */
  outside: Record<string, { isUnsure: boolean; notes: string[] }>;
  exerciseTime: number | null;
};
type ForecastPoint = [name: string, coast: string, lat: number, lon: number];

type ZoneKind = "evacuate" | "local" | "extreme";
type AssemblyArea = Point & { name: string };
type Zones = {
  middle: number;
  edition?: string;
  /** False if a zone may be missing. */
  isWhole: boolean;
  /** How far simplifying has moved an edge outwards, in kilometers. */
  cost: number;
  /** The worst kind first. Each takes in those before it. */
  danger: { kind: ZoneKind; rings: Line[] }[];
  names: { name: string; rings: Line[] }[];
  /** Where there is evidence that ground in no zone is dry land. */
  outside: Line[];
  water: Line[];
  covered: Line[];
  shoreWithoutAZone: Line[];
  assemblyAreas: AssemblyArea[];
};
type Standpoint = {
  state: "inside" | "edge" | "water" | "outside" | "noZone" | "unmapped" | "unknown";
  kind?: ZoneKind;
  name?: string;
  isByABareShore?: boolean;
};

type CloseUp = { zones: Zones; place: Located };
type Boxed = { line: Line; box: number[] };
type Way = Boxed & { kind: string; name: string };
type WayPaint = { kind: string; from: number; width: number; colour: string; casing?: string; dashes?: string };
/** Only the first has the water, the extent and the places. */
type BasemapFile = {
  units: number;
  ways: { kind: string; names: string[]; lines: string }[];
  water: string;
  extent: string;
  places?: string[];
  placesAt: string;
  hasShore: boolean;
  lacksStreets?: boolean;
};
type Basemap = {
  state: "none" | "waiting" | "loading" | "failed" | "whole";
  ways: Way[];
  water: Boxed[];
  extent: Boxed[];
  places: { name: string; point: number[] }[];
  hasShore?: boolean;
  lacksStreets?: boolean;
};
type NumberedArea = AssemblyArea & { km: number; number?: number };
type Scene = {
  place: Located;
  basemap: Basemap;
  danger: { kind: ZoneKind; rings: Boxed[] }[];
  outside: Boxed[];
  assemblyAreas: NumberedArea[];
  ownStreet?: Way;
};
type Size = { width: number; height: number };
type View = Point & Size & { pixelsPerKm: number };
type Gestures = { move: (right: number, down: number) => void; zoom: (factor: number) => void };

type Verdict = { covering: Alert[]; near?: { item: Alert; km: number }; possible?: Alert; beyond?: Alert };
type Answer = {
  missed?: { lead: string; rest: string; instead: string };
  style: string;
  lead: string;
  rest: string;
  notes: string[];
  links: { href: string; text: string }[];
};

type Settings = {
  texts: Record<string, string>;
  levels: Record<string, [name: string, action: string]>;
  regions: Record<string, string>;
  countries: string;
  evacuationMaps: Record<string, string>;
  /** Only on a page that has an evacuation map. `advice` has each text with its language. */
  evacuation: { advice: Record<string, [string, string]>; script: string; exact: string; basemap: string[] };
  shards: number;
};

interface DocumentEventMap {
  polled: CustomEvent<Polled>;
  closeup: CustomEvent<CloseUp | null>;
}
