// Names as people type them: without accents, with short forms, and with one slip.

/** @type {Record<string, string>} */
const SHORT_FORMS = { saint: "st", sainte: "st", ste: "st", ft: "fort", mt: "mount" };
/** @type {Record<string, string[]>} */
const AMBIGUOUS = { pt: ["point", "port"], n: ["north"], s: ["south"], e: ["east"], w: ["west"], bch: ["beach"], hbr: ["harbor"], is: ["island"] };
/** @type {Record<string, string>} */
const INITIALS = { sf: "sanfrancisco", la: "losangeles", sd: "sandiego", nyc: "newyorkcity" };
const SHORTEST_WITH_A_SLIP = 4;

/** @param {string} text */
function wordsOf(text) {
  const words = text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f]|['’ʻ‘`]/g, "").match(/[a-z0-9]+/g) ?? [];
  return words.map((word) => (Object.hasOwn(SHORT_FORMS, word) ? SHORT_FORMS[word] : word));
}

/** As `letters_of` does it in the publisher. @param {string} text */
export function plain(text) {
  return wordsOf(text).join("");
}

/** What was typed, and then what its short forms may stand for. @param {string} typed */
export function readingsOf(typed) {
  const words = wordsOf(typed.replace(/^(\s*\d{5})-\d*/, "$1"));
  const inFull = [0, 1].map((choice) =>
    words.map((word) => (Object.hasOwn(AMBIGUOUS, word) && words.length > 1 ? AMBIGUOUS[word].at(-choice) : word)).join(""),
  );
  const asTyped = words.join("");
  const fromInitials = Object.hasOwn(INITIALS, asTyped) ? [INITIALS[asTyped]] : [];
  return [...new Set([asTyped, ...inFull, ...fromInitials])].filter((reading) => reading.length > 1);
}

/** "Pismo" is whole words of Pismo Beach, but "Kona" is not of Kōnan. @param {string} name @param {string[]} readings */
export function startsWithWholeWords(name, readings) {
  return wordsOf(name).some((_, last, words) => readings.includes(words.slice(0, last + 1).join("")));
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
