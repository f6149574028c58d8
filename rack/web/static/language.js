// English or Dutch: the user's choice, or else the browser's.
import { WORDS } from "./words.js";

export const LANGUAGES = ["en", "nl"];
const wanted = [localStorage.getItem("language"), ...navigator.languages.map((tag) => tag.slice(0, 2))];
export let language = wanted.find((each) => LANGUAGES.includes(each)) ?? "en";

export function setLanguage(chosen) {
  language = chosen;
  localStorage.setItem("language", chosen);
}

export function say(key, ...values) {
  return WORDS[key][LANGUAGES.indexOf(language)].replace(/\{(\d)\}/g, (_, index) => values[index]);
}

/** The word for a state, part type or setting. One that we have no word for stays as the rack has it. */
export const term = (kind, name) =>
  WORDS[`${kind}.${name}`] ? say(`${kind}.${name}`) : String(name).toLowerCase().replaceAll("_", " ");

/** One language of a text that the rack sent in both. */
export const pick = (text) => text?.[language] ?? "";

export const figure = (value, digits = 4) =>
  value.toLocaleString(language, { maximumSignificantDigits: digits, useGrouping: false });

export const fixed = (value, decimals) =>
  value.toLocaleString(language, { minimumFractionDigits: decimals, maximumFractionDigits: decimals, useGrouping: false });

export const unitSign = (unit) => (unit === "ohm" ? "Ω" : unit ?? "");

export function quantity(value, unit) {
  const size = Math.abs(value);
  if (size < 1e-5) return `0 ${unitSign(unit)}`;
  const [scale, prefix] = [[1e9, "G"], [1e6, "M"], [1e3, "k"], [1, ""]].find(([each]) => size >= each) ?? [1e-3, "m"];
  return `${figure(value / scale, 3)} ${prefix}${unitSign(unit)}`;
}

export const minutes = (seconds) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
