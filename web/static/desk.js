// The desk's forms work without this. It keeps the place on the page, and adds look-ups, hints and the palette.
// It also holds a form back while the server cannot be reached, and has drafts.js keep a copy.
"use strict";

let unsaved = false;
let lastTyped = null;
let leaving = false;
let submitting = false;
let waiting = false;
let hintTimer;
let presses = Promise.resolve();
const form = () => document.getElementById("record");
const typed = () => new URLSearchParams(new FormData(form())).toString();

function post(action) {
  const body = new URLSearchParams(typed());
  body.set("action", action);
  // Without its stamp the server does not watch for a second sending, which these harmless requests do not need.
  body.set("csrf_token", body.get("csrf_token").split("~")[0]);
  return fetch(form().getAttribute("action"), { method: "POST", body }).catch(() => null);
}

function noteTyping() {
  unsaved = true;
  leaving = false;
  drafts.keep(form());
}

// The browser would put its own error page in the form's place, so the server is tried first.
async function submitIfReachable(button) {
  const reply = await fetch(form().dataset.health, { cache: "no-store", signal: AbortSignal.timeout(15_000) }).catch(() => null);
  const reachable = reply && ![502, 504].includes(reply.status);
  document.getElementById("offline").hidden = reachable;
  if (!reachable) return;
  leaving = submitting = true;
  // An earlier press may have taken the form anew.
  form().requestSubmit([...form().elements].find((other) => other.isEqualNode(button)));
  submitting = false;
}

// Takes the form anew from the server. If that fails, as when the log-in has expired, the browser submits it itself.
async function press(action) {
  const focused = document.activeElement;
  // Hints that were asked for earlier must not wipe out this button's answer.
  clearTimeout(hintTimer);
  let sent, source;
  // These buttons store nothing, so one is pressed again if its answer would wipe out what was typed meanwhile.
  do {
    sent = typed();
    const reply = await post(action);
    source = reply?.ok ? await reply.text() : "";
  } while (source && sent !== typed());
  const fresh = new DOMParser().parseFromString(source, "text/html").getElementById("record");
  if (!fresh) {
    const button = form().querySelector(`button[value="${CSS.escape(action)}"]`);
    if (button) await submitIfReachable(button);
    return;
  }
  const { id, selectionStart, selectionEnd } = document.activeElement === focused ? {} : document.activeElement;
  const top = scrollY;
  fresh.querySelector(".palette").open = form().querySelector(".palette").open;
  form().replaceWith(fresh);
  scrollTo({ top, behavior: "instant" });
  enhanceForm(id && document.getElementById(id));
  if (selectionEnd) document.activeElement.setSelectionRange?.(selectionStart, selectionEnd);
}

async function showHints() {
  const sent = typed(), sentForm = form();
  const reply = await post("hints");
  const hints = reply?.ok && await reply.json();
  if (!hints || sent !== typed() || sentForm !== form()) return;
  for (const output of form().querySelectorAll("[data-hint]")) output.textContent = hints[output.dataset.hint] ?? "";
}

function lookUpUnder(input) {
  const separator = input.dataset.separator === "" ? "\n" : input.dataset.separator;
  const before = () => separator && input.value.includes(separator) ? input.value.slice(0, input.value.lastIndexOf(separator) + separator.length) : "";
  suggestUnder(input, {
    address: () => `${form().dataset.lookups}?${new URLSearchParams({ address: input.name, q: input.value.slice(before().length) })}`,
    take({ fills, offers }) {
      for (const [name, text] of Object.entries(offers)) {
        if (form().elements[name]) form().elements[name].value ||= text;
      }
      for (const [name, text] of Object.entries(fills)) {
        const control = form().elements[name];
        if (control) control.value = (control === input ? before() : "") + text;
      }
      noteTyping();
      // The record that was chosen may go by another key than the one that was typed in.
      const fillButtons = Object.keys(fills).map((name) => fills[name] && form().querySelector(`button[value="known:${CSS.escape(name)}"]`));
      if (fillButtons.some(Boolean)) fillButtons.find(Boolean).click();
      else showHints();
    },
  });
}

// A term that belongs with terms of another table, as a script does with a people, is offered while one of those is chosen.
function hideUnrelatedTerms() {
  const isChosen = (option) => option.selected || option.checked;
  const chosen = [...form().querySelectorAll("[data-term]")].filter(isChosen).map((option) => option.dataset.term);
  for (const option of form().querySelectorAll("[data-related]")) {
    const related = option.dataset.related.split(" ");
    const deciding = chosen.filter((term) => related[0].startsWith(`${term.split("/")[0]}/`));
    (option.closest("label") ?? option).hidden = deciding.length > 0 && !isChosen(option) && !deciding.some((term) => related.includes(term));
  }
}

function enhanceForm(inUse) {
  unsaved = "unsaved" in form().dataset;
  if (unsaved) drafts.keep(form());
  else drafts.drop(form().elements["#draft"].value);
  form().querySelector(".palette").hidden = false;
  form().querySelectorAll("[data-lookup]").forEach(lookUpUnder);
  hideUnrelatedTerms();
  const place = form().querySelector(`[data-address="${CSS.escape(form().dataset.focus)}"]`);
  (inUse || place?.querySelector("input:not([type=hidden], .question *), select, textarea, .more button") || place)?.focus();
}

if (form()) {
  enhanceForm();
  document.addEventListener("submit", (event) => {
    if (event.target !== form() || submitting) return;
    event.preventDefault();
    const button = event.submitter ?? form().querySelector('button[value="check"]');
    if (button.value.includes(":")) {
      presses = presses.then(() => press(button.value)).catch(reportError);
    } else if (!waiting) {
      waiting = true;
      presses = presses.then(() => submitIfReachable(button)).catch(reportError).finally(() => { waiting = false; });
    }
  });
  document.addEventListener("input", ({ target }) => {
    if (target.form !== form()) return;
    // A single value is either a listed term or other wording.
    const termControl = target.name.endsWith("#other") && form().elements[target.name.replace("#other", "")];
    if (termControl?.tagName === "SELECT") termControl.value = "";
    else if (termControl) for (const radio of target.parentElement.querySelectorAll("[type=radio]")) radio.checked = !radio.value && !(radio.dataset.term && target.value);
    const other = form().elements[`${target.name}#other`];
    const chosen = target.selectedOptions?.[0] ?? target;
    if (other && target.type !== "checkbox" && chosen.dataset.term && !("other" in chosen.dataset)) other.value = "";
    hideUnrelatedTerms();
    noteTyping();
    clearTimeout(hintTimer);
    hintTimer = setTimeout(showHints, 300);
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target.form === form() && ["text", "textarea"].includes(target.type) && !target.readOnly) lastTyped = target;
  });
  document.addEventListener("click", ({ target }) => {
    if (!target.dataset.sign || !lastTyped?.isConnected) return;
    lastTyped.setRangeText(target.dataset.sign, lastTyped.selectionStart, lastTyped.selectionEnd, "end");
    lastTyped.focus();
    noteTyping();
  });
  document.addEventListener("click", (event) => {
    // The second half of a double click would move the member back, or remove the one that has taken its place.
    if (event.detail > 1 && /^(up|remove):/.test(event.target.closest("button")?.value)) event.preventDefault();
    if (!event.target.dataset.cancels || !unsaved) return;
    leaving = confirm(event.target.dataset.cancels);
    if (leaving) drafts.drop(form().elements["#draft"].value);
    else event.preventDefault();
  });
  document.getElementById("log-out").addEventListener("submit", (event) => { leaving = !event.defaultPrevented; });
  addEventListener("beforeunload", (event) => unsaved && !leaving && event.preventDefault());
}

for (const button of document.querySelectorAll("[data-prints]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}
