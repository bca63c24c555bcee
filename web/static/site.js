// What every page gains from JavaScript: suggestions while typing, and buttons that copy.
"use strict";

// `address` gives where to ask, and `take` is handed the suggestion that is chosen.
function suggestUnder(input, { address, take }) {
  const list = Object.assign(document.createElement("ul"), { id: `${input.id}-suggestions`, className: "suggestions", hidden: true });
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", input.getAttribute("aria-label") ?? input.labels[0].textContent);
  input.after(list);
  input.autocomplete = "off";
  for (const [name, value] of Object.entries({ role: "combobox", "aria-autocomplete": "list", "aria-expanded": "false", "aria-controls": list.id })) {
    input.setAttribute(name, value);
  }
  let timer, shown = [], chosen = -1;

  function choose(at) {
    chosen = at;
    [...list.children].forEach((option, place) => option.setAttribute("aria-selected", place === at));
    input.setAttribute("aria-activedescendant", list.children[at]?.id ?? "");
  }

  function show(found) {
    shown = found;
    list.replaceChildren(...found.map((one, place) => {
      const option = Object.assign(document.createElement("li"), { id: `${list.id}-${place}`, textContent: one.label });
      option.setAttribute("role", "option");
      option.append(Object.assign(document.createElement("span"), { className: "summary", textContent: [one.number, one.kind].filter(Boolean).join(" · ") }));
      return option;
    }));
    list.hidden = !found.length;
    input.setAttribute("aria-expanded", !list.hidden);
    choose(-1);
  }

  async function ask() {
    const q = input.value.trim();
    const reply = q && await fetch(address()).catch(() => null);
    const found = reply?.ok && !reply.redirected ? await reply.json() : [];
    if (q === input.value.trim() && document.activeElement === input) show(found);
  }

  function accept(at) {
    const one = shown[at];
    show([]);
    if (one) take(one);
  }

  input.addEventListener("input", () => { clearTimeout(timer); timer = setTimeout(ask, 120); });
  input.addEventListener("blur", () => show([]));
  // On mousedown, since a click would come after the blur has closed the list.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    accept([...list.children].indexOf(event.target.closest("li")));
  });
  input.addEventListener("keydown", (event) => {
    // An input method uses these keys itself while it composes.
    if (list.hidden || event.isComposing) return;
    const count = list.children.length + 1;
    if (event.key === "ArrowDown") choose((chosen + 2) % count - 1);
    else if (event.key === "ArrowUp") choose((chosen + count) % count - 1);
    else if (event.key === "Escape") show([]);
    else if (event.key === "Enter" && chosen >= 0) accept(chosen);
    else return;
    event.preventDefault();
  });
}

for (const input of document.querySelectorAll("input[data-suggest]")) {
  suggestUnder(input, {
    address: () => `${input.dataset.suggest}?${new URLSearchParams({ q: input.value.trim() })}`,
    // A page that wants the record for something else cancels the event.
    take({ page }) {
      if (input.dispatchEvent(new CustomEvent("suggested", { detail: page, cancelable: true }))) location.href = page;
    },
  });
}

for (const button of navigator.clipboard ? document.querySelectorAll("button[data-copies]") : []) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(document.getElementById(button.dataset.copies).innerText);
    button.textContent = button.dataset.done;
  });
}
