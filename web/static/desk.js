// The desk's forms work without this. It keeps the place on the page, and adds look-ups, hints and the palette.
"use strict";

let unsaved = false;
let lastTyped = null;
let hintTimer;
let presses = Promise.resolve();
const form = () => document.getElementById("record");
const typed = () => new URLSearchParams(new FormData(form())).toString();

function post(action) {
  const body = new URLSearchParams(typed());
  body.set("action", action);
  return fetch(form().getAttribute("action"), { method: "POST", body }).catch(() => null);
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
    button?.setAttribute("data-plainly", "");
    button?.click();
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
      unsaved = true;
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
  form().querySelector(".palette").hidden = false;
  form().querySelectorAll("[data-lookup]").forEach(lookUpUnder);
  hideUnrelatedTerms();
  const place = form().querySelector(`[data-address="${CSS.escape(form().dataset.focus)}"]`);
  (inUse || place?.querySelector("input:not([type=hidden]), select, textarea, .more button") || place)?.focus();
}

if (form()) {
  enhanceForm();
  document.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (event.target === form() && button?.value.includes(":") && !("plainly" in button.dataset)) {
      event.preventDefault();
      presses = presses.then(() => press(button.value)).catch(reportError);
    } else {
      unsaved = false;
    }
  });
  document.addEventListener("input", ({ target }) => {
    if (target.form !== form()) return;
    unsaved = true;
    // A single value is either a listed term or other wording.
    const termControl = target.name.endsWith("#other") && form().elements[target.name.replace("#other", "")];
    if (termControl?.tagName === "SELECT") termControl.value = "";
    else if (termControl) for (const radio of target.parentElement.querySelectorAll("[type=radio]")) radio.checked = !radio.value && !(radio.dataset.term && target.value);
    const other = form().elements[`${target.name}#other`];
    const chosen = target.selectedOptions?.[0] ?? target;
    if (other && target.type !== "checkbox" && chosen.dataset.term && !("other" in chosen.dataset)) other.value = "";
    hideUnrelatedTerms();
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
    unsaved = true;
  });
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}

for (const button of document.querySelectorAll("[data-prints]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}
