// Prints NOAA's tide and current stations for derive_places.py. They are named for harbours, beaches and inlets.
import { stations } from "@neaps/tide-database";

const ours = stations.filter(({ id, license }) => id.startsWith("noaa/") && license.type === "public domain");
console.log(JSON.stringify(ours.map((each) => [each.name, each.country_code, each.latitude, each.longitude])));
