// What the scripts get from the publisher's files, and pass to each other.

type Status = { revision: string; generated: string; heartbeat_due: string | null; doubts?: { coasts?: string[] }[] };
type Polled = { changed: boolean; doubtful: boolean };

type Point = { lat: number; lon: number };
/** Longitudes and latitudes, as GeoJSON has them. */
type Line = number[][];

type Place = Point & {
  name?: string;
  /** A region's code, or a country as `country/MX`. Empty if no bulletin covers it. */
  coast: string;
  /** Kilometers to the sea. */
  sea: number;
  /** Kilometers by which a position may be off. */
  error?: number;
  isFar?: boolean;
  isPosition?: boolean;
};
type Match = Place & { name: string; keys: string[] };

type Alert = {
  geometry: { coordinates: Line[][] } | null;
  properties: {
    identifier: string;
    carried_from?: string;
    level: string;
    area: string;
    coasts: string[];
    unplaced: string[];
  };
};
type Arrival = [name: string, lat: number, lon: number, seconds: number, zone: string, minutesEast: number];
type ForecastPoint = [name: string, coast: string, lat: number, lon: number];

type Settings = {
  texts: Record<string, string>;
  levels: Record<string, [name: string, action: string]>;
  regions: Record<string, string>;
  evacuationMaps: Record<string, string>;
  shards: number;
};

interface DocumentEventMap {
  polled: CustomEvent<Polled>;
}
