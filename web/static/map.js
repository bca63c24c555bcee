// Draws the table of findspots with Leaflet, on the site's tiles or else on an outline of the land.
"use strict";

const CROWDED_PIXELS = 56;

// Leaflet would draw a coast that crosses the 180th meridian right across the map.
function unwrap(ring) {
  ring.forEach((point, place) => { if (place) point[0] -= 360 * Math.round((point[0] - ring[place - 1][0]) / 360); });
  if (ring.some(([longitude]) => longitude < -270)) ring.forEach((point) => { point[0] += 360; });
}

async function outline(map, address) {
  const world = await (await fetch(address)).json();
  const land = topojson.feature(world, world.objects.land);
  land.features.flatMap((feature) => feature.geometry.coordinates.flat()).forEach(unwrap);
  L.geoJSON(land, { interactive: false, style: { className: "land", weight: 0.7 } }).addTo(map);
  const degrees = Array.from({ length: 73 }, (_, place) => 5 * place - 180);
  const meridians = degrees.map((east) => [[-85, east], [85, east]]);
  const parallels = degrees.filter((north) => Math.abs(north) < 90).map((north) => [[north, -180], [north, 180]]);
  L.polyline([...meridians, ...parallels], { interactive: false, className: "graticule", weight: 1 }).addTo(map);
}

// The rows come richest first, so a crowd stands at its richest findspot and has its name.
function crowdsOf(map, findspots) {
  const crowds = [];
  for (const findspot of findspots) {
    const at = map.project(findspot.point);
    const near = crowds.find((crowd) => crowd.at.distanceTo(at) < CROWDED_PIXELS);
    if (near) near.findspots.push(findspot);
    else crowds.push({ at, findspots: [findspot] });
  }
  return crowds.map((crowd) => crowd.findspots);
}

function markerOf(crowd, others) {
  const total = crowd.reduce((sum, { row }) => sum + Number(row.dataset.total), 0);
  const name = crowd[0].row.cells[0].textContent;
  const html = Object.assign(document.createElement("div"), { textContent: total.toLocaleString("en") });
  html.append(Object.assign(document.createElement("span"), { lang: "zh-Hant", textContent: name + (crowd.length > 1 ? "…" : "") }));
  const size = 24 + 6 * Math.log10(total);
  const className = crowd.every(({ row }) => "vague" in row.dataset) ? "spot vague" : "spot";
  const title = name + (crowd.length > 1 ? others.replace("#", crowd.length) : "");
  return L.marker(crowd[0].point, { title, icon: L.divIcon({ html, className, iconSize: [size, size] }) }).bindPopup(() => {
    const listing = document.createElement("div");
    for (const { row } of crowd) {
      listing.appendChild(document.createElement("p")).append(...[...row.querySelectorAll("a")].map((link) => link.cloneNode(true)));
    }
    return listing;
  }, { maxHeight: 220, minWidth: 140, closeButton: false });
}

function draw(figure) {
  const { tiles, land, zoomIn, zoomOut, others } = figure.dataset;
  const findspots = [...document.querySelectorAll("tr[data-point]")].map((row) => ({ row, point: row.dataset.point.split(",").map(Number) }));
  figure.hidden = false;
  // Leaflet takes an attribution as HTML, so the caption gives it instead.
  const map = L.map(figure.firstElementChild, { attributionControl: false, zoomControl: false, scrollWheelZoom: false, minZoom: 1, maxZoom: tiles ? 17 : 13 });
  L.control.zoom({ zoomInTitle: zoomIn, zoomOutTitle: zoomOut }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);
  // Inland, an outline shows nothing to go by unless a coast is in view.
  map.fitBounds(findspots.map((findspot) => findspot.point), { padding: [40, 40], maxZoom: tiles ? 10 : 5 });
  if (tiles) L.tileLayer(tiles).addTo(map);
  else outline(map, land);
  const markers = L.layerGroup().addTo(map);
  function mark() {
    markers.clearLayers();
    for (const crowd of crowdsOf(map, findspots)) markers.addLayer(markerOf(crowd, others));
  }
  map.on("zoomend", mark);
  mark();
}

document.querySelectorAll("figure.map").forEach(draw);
