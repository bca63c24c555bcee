// Keeps the progress of an upload current. Without scripts, the page reloads itself instead.
"use strict";

async function follow() {
  const reply = await fetch(location.href).catch(() => null);
  if (reply) {
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").getElementById("progress");
    if (!fresh) return location.reload();
    const shown = document.getElementById("progress");
    if (shown.innerHTML !== fresh.innerHTML) shown.replaceChildren(...fresh.childNodes);
  }
  setTimeout(follow, 1000);
}

setTimeout(follow, 500);
