// Building elements. Strings always become text, never markup.

function build(element, classes, attributes, children) {
  if (classes.length) element.setAttribute("class", classes.join(" "));
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (key.startsWith("aria-") && typeof value === "boolean") element.setAttribute(key, value);
    else if (value !== false && value != null) element.setAttribute(key, value === true ? "" : value);
  }
  return fill(element, children);
}

export function html(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElement(tag), classes, attributes, children);
}

export function svg(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), classes, attributes, children);
}

/** Replaces an element's children. Focus stays with the control that has the same `data-key`. */
export function fill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  if (key) element.querySelector(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
  return element;
}

export function button(label, onclick, classes = "", attributes = {}) {
  const key = typeof label === "string" ? label : null;
  return html(`button${classes}`, { type: "button", onclick, "data-key": key, ...attributes }, label);
}

/** A select of `[value, text]` options. */
export function choice(label, options, value, onchange) {
  const items = options.map(([each, text]) => html("option", { value: each, selected: each === value }, text));
  return html("select", { "aria-label": label, onchange: (event) => onchange?.(event.target.value) }, items);
}

/** A row of buttons of which one is pressed. `show(value)` presses another. */
export function segments(label, options, value, onchange) {
  const buttons = options.map(([each, text, title]) =>
    button(text, () => { group.show(each); onchange(each); }, "", { "aria-label": title, title }));
  const group = html("div.segments", { role: "group", "aria-label": label }, buttons);
  group.show = (shown) => buttons.forEach((each, index) => each.setAttribute("aria-pressed", options[index][0] === shown));
  group.show(value);
  return group;
}

export const field = (label, control) => html("label.field", {}, html("span", {}, label), control);

export function form(selector, onsubmit, ...children) {
  return html(`form${selector}`, { onsubmit: (event) => { event.preventDefault(); return onsubmit(); } }, children);
}

export function table(heads, rows) {
  const head = html("tr", {}, heads.map((text) => html("th", { scope: "col" }, text)));
  const body = rows.map((cells) => html("tr", {}, cells.map((cell) => html("td", {}, cell))));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, body));
}

/** Makes a piece of a drawing work as a button. */
export function pressable(element, label, onpress) {
  element.setAttribute("role", "button");
  element.setAttribute("tabindex", "0");
  element.setAttribute("aria-label", label);
  element.addEventListener("click", onpress);
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onpress(event);
  });
  return element;
}

export function parseSvg(text) {
  return document.importNode(new DOMParser().parseFromString(text, "image/svg+xml").documentElement, true);
}

export function download(name, blob) {
  const address = URL.createObjectURL(blob);
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10000);
}
