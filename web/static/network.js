// Draws the table of links with Cytoscape. The table stays, since a canvas says nothing to a screen reader.
"use strict";

document.getElementById("to").addEventListener("suggested", (event) => {
  event.preventDefault();
  event.target.value = event.detail.slice(event.detail.lastIndexOf("/doc/") + "/doc/".length);
  event.target.form.submit();
});

function makeElement(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function shortened(label) {
  const characters = [...label];
  return characters.length > 9 ? `${characters.slice(0, 8).join("")}…` : label;
}

function styleOf(figure) {
  const token = (name) => getComputedStyle(figure).getPropertyValue(`--${name}`).trim();
  const groups = [...figure.querySelectorAll("[data-group]")].map(({ dataset, style }) => {
    style.setProperty("--colour", dataset.colour);
    return { selector: `node[group = "${dataset.group}"]`, style: { shape: dataset.shape, "background-color": dataset.colour } };
  });
  return [
    { selector: "node", style: {
      label: (node) => shortened(node.data("label")), width: 15, height: 15, "background-color": token("ink"),
      color: token("ink"), "font-family": "system-ui, sans-serif", "font-size": 13, "min-zoomed-font-size": 5,
      "text-valign": "bottom", "text-margin-y": 4, "text-outline-color": token("paper"), "text-outline-width": 2, "text-events": "yes",
    } },
    ...groups,
    { selector: "node[?more]", style: { "outline-width": 1, "outline-offset": 4, "outline-color": token("faint") } },
    { selector: "node[distance = 0]", style: { width: 26, height: 26, "font-size": 16, "font-weight": "bold" } },
    { selector: "edge", style: { width: 1, "line-color": token("faint"), opacity: 0.35, "curve-style": "straight" } },
    { selector: "edge.near", style: { width: 1.5, "line-color": token("cinnabar"), opacity: 1 } },
    { selector: ".far", style: { opacity: 0.15 } },
  ];
}

// Fills the frame, or a larger one of its shape where so many labels need more room.
function spread(graph) {
  const nodes = graph.nodes();
  const sizes = nodes.map((node) => node.boundingBox());
  const needed = sizes.reduce((sum, { w, h }) => sum + 3.2 * w * h, 0);
  const scale = Math.min(Math.max(1, Math.sqrt(needed / graph.width() / graph.height())), Math.sqrt(nodes.length / 8));
  const box = nodes.boundingBox({ includeLabels: false });
  const places = nodes.map((node) => ({
    x: (node.position("x") - box.x1) / box.w * (graph.width() * scale - 100),
    y: (node.position("y") - box.y1) / box.h * (graph.height() * scale - 70),
  }));
  for (let round = 0; round < 60; round++) {
    places.forEach((one, i) => {
      for (let j = 0; j < i; j++) {
        const other = places[j];
        const x = (sizes[i].w + sizes[j].w) / 2 + 4 - Math.abs(one.x - other.x);
        const y = (sizes[i].h + sizes[j].h) / 2 + 4 - Math.abs(one.y - other.y);
        if (x <= 0 || y <= 0) continue;
        const axis = x < y ? "x" : "y";
        const push = Math.min(x, y) / 2 * (Math.sign(one[axis] - other[axis]) || 1);
        one[axis] += push;
        other[axis] -= push;
      }
    });
  }
  nodes.positions((_, place) => places[place]);
}

function layOut(graph, isPath) {
  if (isPath) {
    const wide = graph.width() > 600;
    graph.nodes().positions((_, place) => (wide ? { x: 130 * place, y: 0 } : { x: 60 * (place % 2), y: 70 * place }));
  } else {
    const numIter = Math.min(1000, Math.ceil(3e7 / graph.nodes().length ** 2));
    graph.layout({ name: "cose", animate: false, idealEdgeLength: 50, numIter }).run();
    spread(graph);
  }
  graph.maxZoom(1.15).fit(undefined, 16).maxZoom(3);
}

function draw(figure) {
  const nodes = JSON.parse(figure.dataset.nodes);
  const rows = [...document.querySelectorAll(".links tbody tr")];
  const pairOf = ({ dataset }) => [dataset.source, dataset.target].sort().join(" ");
  const edges = new Map(rows.map((row) => [pairOf(row), { id: pairOf(row), ...row.dataset }]));
  const panel = figure.querySelector(".chosen");
  figure.hidden = false;
  const graph = cytoscape({
    container: figure.querySelector(".drawing"), elements: [...nodes, ...edges.values()].map((data) => ({ data })),
    style: styleOf(figure), minZoom: 0.05, autounselectify: true, boxSelectionEnabled: false,
    // The forces start from rings and not at random, so that the drawing stays much the same from visit to visit.
    layout: { name: "concentric", concentric: (node) => -node.data("distance"), levelWidth: () => 1 },
  });
  layOut(graph, figure.classList.contains("path"));

  function choose(chosen) {
    graph.elements().removeClass("near far");
    figure.querySelector(".hint").hidden = chosen !== graph;
    if (chosen === graph) return panel.replaceChildren();
    const near = chosen.isNode() ? chosen.closedNeighborhood() : chosen.union(chosen.connectedNodes());
    near.addClass("near").absoluteComplement().addClass("far");
    const { label, about, page, network } = chosen.data();
    const heading = chosen.isEdge() ? [] : [makeElement("div", {},
      makeElement("b", {}, makeElement("a", { href: page, lang: "zh-Hant" }, label)),
      makeElement("span", { className: "summary" }, about),
      makeElement("a", { className: "summary", href: network }, panel.dataset.recentre))];
    const evidence = rows.filter((row) => near.hasElementWithId(pairOf(row)))
      .map((row) => makeElement("div", {}, ...[...row.cells].map((cell) => makeElement("div", { className: cell.className }, ...cell.cloneNode(true).childNodes))));
    panel.replaceChildren(...heading, ...evidence);
  }

  graph.on("tap", (event) => choose(event.target));
  // The wheel scrolls the page, unless a key is held or a touchpad is pinched.
  figure.addEventListener("wheel", (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), { capture: true, passive: true });
  for (const button of figure.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => graph.zoom({
      level: graph.zoom() * button.dataset.zoom, renderedPosition: { x: graph.width() / 2, y: graph.height() / 2 },
    }));
  }
  figure.graph = graph; // A canvas has no elements by which a test could find a node.
}

document.querySelectorAll("figure.network").forEach(draw);
