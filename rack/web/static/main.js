// Starts the page: connects, and shows the screen that the address names.
import { button, fill, html, segments } from "./dom.js";
import { LANGUAGES, language, say, setLanguage } from "./language.js";
import { Link, fetched } from "./link.js";
import "./notice.js";
import { Rack } from "./rack.js";
import { classScreen } from "./screens/class.js";
import { exploreScreen } from "./screens/explore.js";
import { tokenScreen } from "./screens/token.js";
import { trainScreen } from "./screens/train.js";

const SCREENS = { explore: exploreScreen, train: trainScreen, class: classScreen };
const [top, screen, lost] = ["top", "screen", "lost"].map((id) => document.getElementById(id));
const link = new Link(connected, disconnected);
let rack = null;
let isInstructor = false;
let visit = new AbortController();

function takeToken() {
  if (location.hash.startsWith("#token=")) {
    sessionStorage.setItem("token", location.hash.slice("#token=".length));
    history.replaceState(null, "", location.pathname);
  }
  link.token = sessionStorage.getItem("token");
}

async function connected() {
  takeToken();
  const [greeting, description] = await Promise.all([link.hello(), fetched("/api/rack").then((each) => each.json())]);
  isInstructor = greeting.is_instructor;
  rack = new Rack(description);
  lost.hidden = true;
  return show();
}

function disconnected() {
  if (!lost.hidden) return;
  leave();
  fill(screen);
  top.querySelector(".tools")?.replaceChildren();
  showLoss();
}

function showLoss() {
  fill(lost, html("div.card", {}, html("h1", {}, say("lost.title")), html("p", {}, say("lost.text")),
    html("progress", { "aria-label": say("lost.title") })));
  lost.hidden = false;
}

function leave() {
  visit.abort();
  visit = new AbortController();
  link.onpush = () => {};
}

function show() {
  if (!rack) return;
  leave();
  const asked = location.hash.slice(1);
  const name = Object.hasOwn(SCREENS, asked) ? asked : isInstructor ? "explore" : "train";
  const tools = html("div.tools");
  showTop(name, tools);
  if (!link.isOpen) return showLoss();
  const open = name === "train" || isInstructor ? SCREENS[name] : tokenScreen;
  return open({ rack, link, screen: fill(screen), tools, signal: visit.signal, again: connected });
}

function showTop(current, tools) {
  document.documentElement.lang = language;
  document.title = `${rack.name} · relay-rack`;
  const links = Object.keys(SCREENS).map((name) =>
    html("a", { href: `#${name}`, "data-key": name, "aria-current": name === current && "page" || null }, say(`screen.${name}`)));
  const names = { en: "English", nl: "Nederlands" };
  fill(top,
    button(say("skip"), () => screen.querySelector("aside :is(button, input)")?.focus(), ".skip"),
    html("div.brand", {}, html("img", { src: "/static/icon.svg", alt: "" }), html("b", {}, "relay-rack"), html("span", {}, rack.name)),
    html("nav", {}, links),
    tools,
    segments(say("language"), LANGUAGES.map((each) => [each, each.toUpperCase(), names[each]]), language,
      (chosen) => { setLanguage(chosen); return show(); }));
}

addEventListener("hashchange", () => (location.hash.startsWith("#token=") ? connected() : show()));
