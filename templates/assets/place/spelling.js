// Names as people type them: without accents, with short forms, and with one slip.

/** @template T @param {Record<string, T>} table */
const asMap = (table) => new Map(Object.entries(table));

const SHORT_FORMS = asMap({ saint: "st", sainte: "st", ste: "st", ft: "fort", mt: "mount" });
const AMBIGUOUS = asMap({ pt: ["point", "port"], n: ["north"], s: ["south"], e: ["east"], w: ["west"], bch: ["beach"], hbr: ["harbor"], is: ["island"] });
const INITIALS = asMap({ sf: "sanfrancisco", la: "losangeles", sd: "sandiego", nyc: "newyorkcity" });
const SHORTEST_WITH_A_SLIP = 4;
const SHORTEST_THAT_SOUNDS_ALIKE = 6;

/** @param {string} text */
function wordsOf(text) {
  const words = text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f]|['’ʻ‘`]/g, "").match(/[a-z0-9]+/g) || [];
  return words.map((word) => SHORT_FORMS.get(word) || word);
}

/** As `letters_of` does it in the publisher. @param {string} text */
export function plain(text) {
  return wordsOf(text).join("");
}

/** What was typed, and then what its short forms may stand for. @param {string} typed */
export function readingsOf(typed) {
  const words = wordsOf(typed.replace(/^(\s*\d{5})-\d*/, "$1"));
  const meanings = words.map((word) => (words.length > 1 && AMBIGUOUS.get(word)) || [word]);
  const inFull = [0, 1].map((choice) => meanings.map((each) => each[choice] || each[0]).join(""));
  const asTyped = words.join("");
  // Initials can be followed by a state, but "La Push" has none.
  const [first] = typed.includes(",") || words.length !== 2 || words[1].length > 2 ? typed.split(",") : words;
  const fromInitials = INITIALS.has(plain(first)) ? asTyped.replace(plain(first), (initials) => INITIALS.get(initials) || "") : "";
  return [...new Set([asTyped, ...inFull, fromInitials])].filter((reading) => reading.length > 1);
}

/** "Pismo" is whole words of Pismo Beach, but "Kona" is not of Kōnan. @param {string} name @param {string[]} readings */
export function startsWithWholeWords(name, readings) {
  return wordsOf(name).some((_, last, words) => readings.includes(words.slice(0, last + 1).join("")));
}

/** Whether two names differ by one vowel or one doubled letter, as Berkley and Berkeley do. @param {string} name @param {string} typed */
export function soundsLike(name, typed) {
  if (name === typed || Math.abs(name.length - typed.length) > 1 || !startsAlmostWith(name, typed)) return false;
  const [one, other] = [name, typed].map((letters) => letters.replace(/\B[aeiouy]/g, "").replace(/(.)\1/g, "$1"));
  return typed.length >= SHORTEST_THAT_SOUNDS_ALIKE && one === other;
}

/**
 * Whether a name starts with what was typed, but for one letter that is missing, added, wrong or swapped.
 * @param {string} name @param {string} typed
 */
export function startsAlmostWith(name, typed) {
  if (typed.length < SHORTEST_WITH_A_SLIP || /^\d/.test(typed)) return false;
  let same = 0;
  while (same < typed.length && name[same] === typed[same]) same += 1;
  const rest = typed.slice(same + 1);
  const swapped = typed.slice(same + 1, same + 2) + typed.slice(same, same + 1) + typed.slice(same + 2);
  return (
    name.startsWith(typed.slice(same), same + 1) ||
    name.startsWith(rest, same) ||
    name.startsWith(rest, same + 1) ||
    name.startsWith(swapped, same)
  );
}
