// Asks for the instructor's token.
import { field, fill, form, html } from "../dom.js";
import { say } from "../language.js";

export function tokenScreen({ link, screen, again }) {
  const input = html("input", { type: "password", required: true, autocomplete: "off", maxlength: 200 });
  const enter = () => {
    sessionStorage.setItem("token", input.value.trim());
    return again();
  };
  fill(screen, html("div.page.narrow", {}, form(".card", enter,
    html("h1", {}, say("token.title")), html("p", {}, say("token.text")),
    link.token && html("p.warning", { role: "alert" }, say("token.wrong")),
    field(say("token"), input),
    html("div.row", {}, html("button.primary", {}, say("continue")), html("a", { href: "#train" }, say("token.trainee"))))));
  input.focus();
  document.body.dataset.ready = "yes";
}
