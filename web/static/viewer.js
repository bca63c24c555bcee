// Puts a deep-zoom view in the place of each plain image of the viewer page.
"use strict";

const ACTIONS = {
  in: (viewport) => viewport.zoomBy(1.6).applyConstraints(),
  out: (viewport) => viewport.zoomBy(1 / 1.6).applyConstraints(),
  fit: (viewport) => viewport.goHome(),
  turn: (viewport) => viewport.setRotation(viewport.getRotation() + 90),
  mirror: (viewport) => viewport.toggleFlip(),
};

// OpenSeadragon adds a style element, which the site's policy forbids, unless it finds one so marked. This one is inert.
document.head.appendChild(document.createElementNS(null, "style")).setAttribute("data-openseadragon-mobile-css", "");

for (const pane of document.querySelectorAll(".pane")) {
  const stage = pane.querySelector(".stage");
  stage.replaceChildren();
  const viewer = OpenSeadragon({
    element: stage,
    tileSources: [JSON.parse(stage.dataset.source)],
    drawer: "canvas",
    showNavigationControl: false,
    maxZoomPixelRatio: 6,
    animationTime: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 0.5,
  });
  viewer.canvas.setAttribute("role", "application");
  viewer.canvas.setAttribute("aria-label", stage.dataset.label);
  pane.querySelector(".controls").hidden = false;
  for (const button of pane.querySelectorAll("[data-does]")) {
    button.addEventListener("click", () => ACTIONS[button.dataset.does](viewer.viewport));
  }
}

// Following the link would invert as well, but would lose the place that the reader has zoomed to.
const toggle = document.querySelector("[data-invert]");
toggle.addEventListener("click", (event) => {
  event.preventDefault();
  const inverted = document.querySelector(".panes").classList.toggle("inverted");
  const changed = (address, on) => {
    const url = new URL(address);
    on ? url.searchParams.set("invert", "1") : url.searchParams.delete("invert");
    return url.href;
  };
  history.replaceState(null, "", changed(location.href, inverted));
  for (const link of document.querySelectorAll("a[href]")) {
    if (link.pathname === location.pathname && !link.hash) link.href = changed(link.href, inverted !== (link === toggle));
  }
  toggle.textContent = inverted ? toggle.dataset.restore : toggle.dataset.invert;
});
