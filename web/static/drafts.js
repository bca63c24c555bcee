// Keeps a copy of each unsaved form in this browser, and offers it on return. Without this, the desk keeps none.
"use strict";

const drafts = (() => {
  const KEPT_DAYS = 30;
  const offers = document.getElementById("drafts");
  // Other accounts, and other sites on this host, have drafts of their own.
  const prefix = offers && `draft:${offers.dataset.owner}:`;
  const logOutSignal = `log-out:${offers?.dataset.owner}`;
  let keeping = Boolean(offers);

  // Storage may be full or turned off, and the form must work all the same.
  function quietly(act) {
    try { return act(); } catch { return undefined; }
  }

  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const drop = (id) => quietly(() => localStorage.removeItem(prefix + id));
  const stored = () => (quietly(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith("draft:"))
    .map((key) => ({ key, ...quietly(() => JSON.parse(localStorage.getItem(key))) }));
  const own = () => stored().filter(({ key }) => key.startsWith(prefix)).sort((a, b) => b.at - a.at);

  // Gives whether the copy was made.
  function keep(form) {
    const fields = [...new FormData(form)].filter(([name]) => name !== "csrf_token");
    const id = form.elements["#draft"].value;
    const named = form.dataset.keys.split(" ").map((name) => form.elements[name]?.value).find(Boolean);
    const draft = { id, fields, address: form.getAttribute("action"), title: [form.dataset.title, named].filter(Boolean).join(" "), at: Date.now() };
    return keeping && Boolean(quietly(() => (localStorage.setItem(prefix + id, JSON.stringify(draft)), true)));
  }

  function offer(draft) {
    const time = new Date(draft.at).toLocaleString(document.documentElement.lang, { dateStyle: "medium", timeStyle: "short" });
    const form = element("form", { method: "post", action: draft.address });
    form.append(
      element("input", { type: "hidden", name: "csrf_token", value: offers.dataset.token }),
      element("span", { textContent: `${draft.title} · ${time}` }),
      element("button", { className: "plain", name: "action", value: "resume", textContent: offers.dataset.resume }),
      element("button", { className: "quiet", type: "button", textContent: offers.dataset.discard }),
    );
    form.addEventListener("submit", () => {
      // Another tab may have typed more since this page was loaded.
      const { fields } = own().find(({ id }) => id === draft.id) ?? draft;
      form.querySelectorAll(".kept").forEach((input) => input.remove());
      form.append(...fields.map(([name, value]) => element("input", { type: "hidden", className: "kept", name, value })));
    });
    form.querySelector("[type=button]").addEventListener("click", () => {
      drop(draft.id);
      form.remove();
      offers.hidden = !offers.querySelector("form");
    });
    if (offers.hidden) offers.replaceChildren(element("p", { textContent: offers.dataset.heading }));
    offers.append(form);
    offers.hidden = false;
  }

  for (const { key, at } of stored()) {
    if (!(at > Date.now() - KEPT_DAYS * 86_400_000)) quietly(() => localStorage.removeItem(key));
  }
  if (offers) {
    offers.dataset.saved.split(" ").forEach(drop);
    const shown = document.getElementById("record");
    const isWanted = ({ id, address }) => "all" in offers.dataset || (address === shown?.getAttribute("action") && id !== shown.elements["#draft"].value);
    own().filter(isWanted).forEach(offer);
    document.getElementById("log-out").addEventListener("submit", (event) => {
      if (own().length && !confirm(offers.dataset.beforeLogOut)) return event.preventDefault();
      keeping = false;
      own().forEach(({ id }) => drop(id));
      quietly(() => { localStorage.setItem(logOutSignal, Date.now()); localStorage.removeItem(logOutSignal); });
    });
    // A form that is left open in another tab must not store its text again.
    addEventListener("storage", ({ key }) => { keeping &&= key !== logOutSignal; });
  }
  return { keep, drop };
})();
