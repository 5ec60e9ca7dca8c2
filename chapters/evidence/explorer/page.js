// The body of a function of `data`, which __init__.py assembles. A case describes a quarter of
// its plate, and everything here mirrors that quarter about the two middle lines.

// An odd field changes sign in each mirror. A deflection is plotted downwards, as the load acts.
const FIELDS = {
  w: { title: "Deflection w", label: "wD/(qa⁴)", downwards: true },
  mx: { title: "Bending moment Mx", label: "Mx/(qa²)" },
  my: { title: "Bending moment My", label: "My/(qa²)" },
  mxy: { title: "Twisting moment Mxy", label: "Mxy/(qa²)", odd: true },
  reaction: { title: "Reaction of the supports", label: "reaction/(qa)" },
};

// How each kind of mark on a plan is named and drawn. A point is a line of no length.
const DASHED = 'stroke="#E06C1A" stroke-width="2.5" stroke-dasharray="4 3"';
const MARKS = {
  wall: { name: "supported", look: 'stroke="currentColor" stroke-width="5"' },
  free: { name: "free edge", look: DASHED },
  lifted: { name: "lifted", look: DASHED },
  gap: { name: "gap in the wall", look: 'stroke="currentColor" stroke-dasharray="1.5 3"' },
  clamped: { name: "clamped", look: 'stroke="#009E73" stroke-width="6"' },
  column: {
    name: "column",
    look: 'stroke="currentColor" stroke-width="10" stroke-linecap="square"',
    point: true,
  },
  patch: { name: "loaded patch", look: 'stroke="#E69F00" stroke-width="2"' },
  force: { name: "point load", look: 'stroke="#E69F00" stroke-width="8" stroke-linecap="round"', point: true },
  contact: { name: "point of contact", look: 'stroke="currentColor" stroke-width="9" stroke-linecap="round"', point: true },
  section: { name: "section", look: 'stroke="#CC79A7" stroke-width="2.5"' },
};
const AXIS = 'stroke="currentColor"';
const GRID = 'stroke="currentColor" stroke-opacity="0.15"';
const ASYMPTOTE = 'stroke="currentColor" stroke-opacity="0.6" stroke-dasharray="2 3"';
const CURVE_COLOUR = "#2b8cd0";
const POSITIVE = [33, 124, 200];
const NEGATIVE = [214, 56, 66];
const SHADES = 8; // bands of colour on each side of zero

const root = document.getElementById("plates");
const find = (selector) => root.querySelector(selector);
const control = (name) => find(`[name=${name}]`);

// ---- Numbers

// The inverse of Shapes.pack in packing.py.
function unpack([scale, index]) {
  const shape = data.shapes[index];
  const digit = (i) => data.digits.indexOf(shape[i]);
  return Array.from({ length: shape.length / 2 }, (_, i) => {
    const steps = 64 * digit(2 * i) + digit(2 * i + 1) - 2048;
    return Math.abs(steps) > 2046 ? steps * Infinity : (steps / 2046) * scale;
  });
}

const clamp = (value, limit) => Math.max(-limit, Math.min(limit, value));
const largest = (values) => Math.max(...values.filter(Number.isFinite).map(Math.abs));
const short = (value, digits = 3) => String(Number(value.toPrecision(digits))).replace("-", "−");

// The values that set a curve's scale: those more than three steps from an infinite one.
function body(values) {
  return values.filter((_, i) => values.slice(Math.max(0, i - 3), i + 4).every(Number.isFinite));
}

// About five ticks that cover a range, at multiples of 1, 2 or 5 times a power of ten.
function roundTicks(low, high) {
  if (low === high) return [-1, 0, 1];
  const rough = (high - low) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const ticks = [];
  for (let k = Math.floor(low / step); k <= Math.ceil(high / step); k++) ticks.push(k * step);
  return ticks;
}

// The four mirror images of a point of the quarter.
function mirrors(x, y, [low, high]) {
  const otherY = low + high - y;
  return [[x, y], [1 - x, y], [x, otherY], [1 - x, otherY]];
}

// A whole section from its stored half, as points {place, value} in order. See Line in cases.py.
function wholeCurve([along, at, length, tip], packed, { solved, field }) {
  const values = unpack(packed);
  const steps = values.length - 1;
  const tipStep = tip ? Math.round((steps * tip) / length) : null;
  const [start, end] = along === "x" ? [0, 1] : solved.range;
  const half = values.map((value, i) => ({ place: i === tipStep ? tip : (i * length) / steps, value }));
  const mirrored = half.map(({ place, value }) => ({
    place: start + end - place,
    value: field.odd ? -value : value,
  }));
  const points = [...half, ...mirrored].sort((a, b) => a.place - b.place);
  points.splice(steps, 1); // the point on the mirror came twice
  return { along, at, start, end, points };
}

// ---- Pieces of SVG

const line = (x0, y0, x1, y1, look) => `<path d="M${x0} ${y0}L${x1} ${y1}" ${look}/>`;
const text = (x, y, words, anchor = "middle", more = "") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" ${more}>${words}</text>`;
const upright = (x, y, words) => text(x, y, words, "middle", `transform="rotate(-90 ${x} ${y})"`);

// Red, green, blue and opacity for a fraction of the scale. Zero is clear, so it suits any theme.
function shade(fraction) {
  const opacity = Math.round(SHADES * Math.abs(clamp(fraction, 1))) / SHADES;
  return [...(fraction < 0 ? NEGATIVE : POSITIVE), opacity];
}

// ---- The map

// The field at a point of the quarter, in units of cells, from the four nodes around it.
function interpolate(nodes, x, y) {
  const [i, j] = [Math.floor(x), Math.floor(y)];
  const row = (k) => {
    const first = k * (data.cells + 1) + i;
    return nodes[first] + (x - i) * (nodes[first + 1] - nodes[first]);
  };
  return row(j) + (y - j) * (row(j + 1) - row(j));
}

// The whole plate as a picture, in the form of a URL.
function picture(nodes, size, { solved, field }) {
  const pixels = 300;
  const canvas = Object.assign(document.createElement("canvas"), { width: pixels, height: pixels });
  const context = canvas.getContext("2d");
  const image = context.createImageData(pixels, pixels);
  const finite = nodes.map((value) => clamp(value, 1.5 * size));
  const [low, high] = solved.range;
  for (let row = 0; row < pixels; row++) {
    const y = high - ((row + 0.5) / pixels) * (high - low);
    const yMirrored = y < 0 || y > (high - low) / 2;
    const cellY = (2 * data.cells * (yMirrored ? low + high - y : y)) / (high - low);
    for (let column = 0; column < pixels; column++) {
      const x = (column + 0.5) / pixels;
      const xMirrored = x > 0.5;
      const cellX = 2 * data.cells * (xMirrored ? 1 - x : x);
      const sign = field.odd && xMirrored !== yMirrored ? -1 : 1;
      const [red, green, blue, opacity] = shade((sign * interpolate(finite, cellX, cellY)) / size);
      image.data.set([red, green, blue, 255 * opacity], 4 * (row * pixels + column));
    }
  }
  context.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

// Where the plate lies in the map's SVG, true to scale.
function mapFrame([low, high]) {
  const side = Math.min(180, 220 / (high - low));
  const X = (x) => 145 + side * (x - 0.5);
  const Y = (y) => 135 - side * (y - (low + high) / 2);
  const stretch = (x0, y0, x1, y1, look) => line(X(x0), Y(y0), X(x1), Y(y1), look);
  return { X, Y, side, stretch };
}

// A reaction, as a coloured band along its line and along that line's mirror image.
function band({ along, at, points }, size, range, { stretch }) {
  const other = along === "x" ? range[0] + range[1] - at : 1 - at;
  let svg = "";
  for (const across of new Set([at, other])) {
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1], points[i]];
      const value = from.value && to.value ? clamp(from.value, size) + clamp(to.value, size) : 0;
      const look = `stroke="rgba(${shade(value / 2 / size)})" stroke-width="22" shape-rendering="crispEdges"`;
      svg += along === "x"
        ? stretch(from.place, across, to.place, across, look)
        : stretch(across, from.place, across, to.place, look);
    }
  }
  return svg;
}

// The concentrated reactions, each with its mirror images, as [x, y, push].
function pointForces({ forces, range }) {
  const images = forces.flatMap(([x, y, push]) => mirrors(x, y, range).map((at) => [...at, push]));
  return [...new Map(images.map((image) => [String(image), image])).values()];
}

// A disc at each of them, with its force written on the side that faces the plate's centre.
function forceDiscs(solved, { X, Y }) {
  const middle = (solved.range[0] + solved.range[1]) / 2;
  return pointForces(solved)
    .map(([x, y, push]) => {
      const disc = `<circle cx="${X(x)}" cy="${Y(y)}" r="13" fill="rgba(${shade(Math.sign(push))})"/>`;
      const [right, up] = [Math.sign(0.5 - x), Math.sign(middle - y)];
      if (right < 0 || up < 0) return disc; // its image has the number, and there is room for one
      const rise = right ? 24 : 42; // at the middle of an edge, clear of the corner's number
      return disc + text(X(x) + 14 * right, Y(y) + 4 - rise * up, `${short(push)} qa²`, right ? "start" : "middle", 'class="force"');
    })
    .join("");
}

function supports({ plan, range }, { stretch }) {
  let svg = "";
  for (const [kind, x0, y0, x1, y1] of plan) {
    const ends = mirrors(x1, y1, range);
    mirrors(x0, y0, range).forEach((start, i) => (svg += stretch(...start, ...ends[i], MARKS[kind].look)));
  }
  return svg;
}

// Two short strokes outside the plate, which point along the section.
function sectionMarks({ along, at, start, end }, { stretch, side }) {
  const [near, far] = [8 / side, 22 / side];
  const strokes = [[start - far, start - near], [end + near, end + far]];
  const look = MARKS.section.look;
  return strokes
    .map(([a, b]) => (along === "x" ? stretch(a, at, b, at, look) : stretch(at, a, at, b, look)))
    .join("");
}

function mapAxes([low, high], { X, Y }) {
  const [below, beside] = [Y(low) + 36, X(0) - 26];
  return [
    text(X(0), below, 0),
    text(X(0.5), below, "x/a"),
    text(X(1), below, 1),
    text(beside, Y(low) + 4, short(low), "end"),
    text(beside, Y((low + high) / 2) + (low < 0 ? -26 : 4), "y/a", "end"),
    text(beside, Y(high) + 4, short(high), "end"),
  ].join("");
}

function colourBar(size, label) {
  let svg = text(338, 26, label, "end");
  for (let k = -SHADES; k <= SHADES; k++) {
    svg += `<rect x="268" y="${130 - 11 * k}" width="10" height="11" fill="rgba(${shade(k / SHADES)})"/>`;
    if (k % SHADES === 0) svg += text(282, 140 - 11 * k, short((k / SHADES) * size, 2), "start");
  }
  return `${svg}<rect x="268" y="42" width="10" height="187" fill="none" ${GRID}/>`;
}

function drawMap(view) {
  const { solved, field, stored, curves, curve } = view;
  const frame = mapFrame(solved.range);
  const [low, high] = solved.range;
  let size, svg;
  if (stored.map) {
    const nodes = unpack(stored.map);
    size = largest(nodes);
    svg = `<image href="${picture(nodes, size, view)}" x="${frame.X(0)}" y="${frame.Y(high)}"
      width="${frame.side}" height="${frame.side * (high - low)}" preserveAspectRatio="none"/>`;
  } else {
    size = largest(curves.flatMap(({ points }) => body(points.map((point) => point.value))));
    svg = curves.map((each) => band(each, size || 1, solved.range, frame)).join("") + forceDiscs(solved, frame);
  }
  svg += supports(solved, frame) + sectionMarks(curve, frame);
  find(".map").innerHTML = svg + mapAxes(solved.range, frame) + (size ? colourBar(size, field.label) : "");
  find(".map").ariaLabel = `Map of ${field.label} over the plate`;
}

function drawKey({ solved }) {
  const kinds = new Set([...solved.plan.map(([kind]) => kind), "section"]);
  find(".key").innerHTML = [...kinds]
    .map((kind) => {
      const { name, look, point } = MARKS[kind];
      const sample = point ? line(12, 6, 12, 6, look) : line(0, 6, 24, 6, look);
      return `<span><svg viewBox="0 0 24 12">${sample}</svg>${name}</span>`;
    })
    .join("");
}

// ---- The section

const PLOT = { left: 66, right: 328, top: 38, bottom: 268 };
const lineName = ({ along, at }) => `${along === "x" ? "y" : "x"}/a = ${short(at)}`;

function sectionAxes({ curve, field }, ticks, factor, X, Y) {
  const { left, right, top, bottom } = PLOT;
  let svg = "";
  for (const place of roundTicks(curve.start, curve.end)) {
    if (place < curve.start || place > curve.end) continue;
    svg += line(X(place), top, X(place), bottom, GRID) + text(X(place), bottom + 20, short(place));
  }
  const times = factor === 1 ? "" : `${factor} `;
  for (const tick of ticks) {
    svg += line(left, Y(tick), right, Y(tick), tick ? GRID : `${AXIS} stroke-opacity="0.5"`);
    svg += line(left - 4, Y(tick), left, Y(tick), AXIS);
    svg += text(left - 7, Y(tick) + 4, short(factor * tick), "end", 'class="tick"');
  }
  svg += line(left, top, left, bottom, AXIS) + line(left, bottom, right, bottom, AXIS);
  svg += text((left + right) / 2, 16, `Along ${lineName(curve)}`);
  svg += text((left + right) / 2, bottom + 42, `${curve.along}/a`);
  return svg + upright(12, (top + bottom) / 2, times + field.label + (field.downwards ? ", downwards" : ""));
}

// The walls that lie on the section, drawn on its horizontal axis.
function wallsBelow({ solved, curve }, X) {
  const [along, across] = curve.along === "x" ? [0, 1] : [1, 0];
  let svg = "";
  for (const [kind, x0, y0, x1, y1] of solved.plan) {
    const [from, to] = [[x0, y0], [x1, y1]];
    if (kind !== "wall" || from[across] !== curve.at || to[across] !== curve.at) continue;
    for (const place of [(p) => p, (p) => curve.start + curve.end - p])
      svg += line(X(place(from[along])), PLOT.bottom, X(place(to[along])), PLOT.bottom, MARKS.wall.look);
  }
  return svg;
}

// The curve, broken at each infinite value, where a dashed line and a sign take its place.
function sectionCurve(points, X, Y) {
  const { left, right, top, bottom } = PLOT;
  let [svg, path, pen] = ["", "", "M"];
  for (const { place, value } of points) {
    if (Number.isFinite(value)) {
      path += `${pen}${X(place)} ${Y(value)}`;
      pen = "L";
    } else {
      svg += line(X(place), top, X(place), bottom, ASYMPTOTE);
      svg += text(X(place), top - 5, value > 0 ? "+∞" : "−∞");
      pen = "M";
    }
  }
  const box = `${left} ${top - 2} ${right - left} ${bottom - top + 4}`; // an inner SVG clips the curve
  return `${svg}<svg x="${left}" y="${top - 2}" width="${right - left}" height="${bottom - top + 4}"
    viewBox="${box}"><path class="curve" d="${path}" fill="none" stroke="${CURVE_COLOUR}"
    stroke-width="2.2"/></svg>`;
}

// A dot and a number at the value of greatest size, unless the curve is unbounded or zero.
function peakMark(points, factor, X, Y) {
  const peak = points.reduce((a, b) => (Math.abs(b.value) > Math.abs(a.value) ? b : a));
  if (!peak.value || !Number.isFinite(peak.value)) return "";
  const [x, y] = [X(peak.place), Y(peak.value)];
  const labelY = y < PLOT.top + 18 ? y + 20 : y - 9;
  const [labelX, anchor] = x < PLOT.left + 40 ? [x + 12, "start"] : [x, "middle"];
  const dot = `<circle cx="${x}" cy="${y}" r="3.5" fill="${CURVE_COLOUR}"/>`;
  return dot + text(labelX, labelY, short(factor * peak.value), anchor, 'class="peak"');
}

// An arrow for each concentrated reaction on the section, upwards for a push, with its size.
function forceArrows({ solved, curve, stored }, X, Y) {
  if (stored.map) return "";
  const [along, across] = curve.along === "x" ? [0, 1] : [1, 0];
  return pointForces(solved)
    .filter((force) => force[across] === curve.at)
    .map((force) => {
      const [x, push] = [X(force[along]), force[2]];
      const [tail, head] = push > 0 ? [Y(0), Y(0) - 70] : [Y(0) - 70, Y(0)];
      const barb = head + Math.sign(push) * 9;
      const anchor = x < PLOT.left + 20 ? "start" : x > PLOT.right - 20 ? "end" : "middle";
      const look = `stroke="rgba(${shade(Math.sign(push))})" stroke-width="3" fill="none"`;
      const arrow = `<path d="M${x} ${tail}V${head}M${x - 5} ${barb}L${x} ${head}L${x + 5} ${barb}" ${look}/>`;
      return arrow + text(x + { start: 4, end: 0, middle: 0 }[anchor], Y(0) - 77, `${short(push)} qa²`, anchor);
    })
    .join("");
}

// The range to plot. It includes zero, and leaves room to see an unbounded curve run off.
function valueRange(values) {
  const shown = body(values);
  const room = 0.6 * largest(shown);
  const low = Math.min(0, ...shown) - (values.includes(-Infinity) ? room : 0);
  const high = Math.max(0, ...shown) + (values.includes(Infinity) ? room : 0);
  return [low, high];
}

function drawSection(view) {
  const { field, curve } = view;
  const { left, right, top, bottom } = PLOT;
  const ticks = roundTicks(...valueRange(curve.points.map((point) => point.value)));
  const factor = largest(ticks) < 0.01 ? 1000 : 1; // keeps the labels short
  const [first, last] = field.downwards ? [ticks[0], ticks.at(-1)] : [ticks.at(-1), ticks[0]];
  const X = (place) => left + ((right - left) * (place - curve.start)) / (curve.end - curve.start);
  const Y = (value) => top + ((bottom - top) * (value - first)) / (last - first);
  find(".section").innerHTML =
    sectionAxes(view, ticks, factor, X, Y) +
    wallsBelow(view, X) +
    sectionCurve(curve.points, X, Y) +
    forceArrows(view, X, Y) +
    peakMark(curve.points, factor, X, Y);
  find(".section").ariaLabel = `Curve of ${field.label} along ${lineName(curve)}`;
}

// ---- The controls and the numbers

// Give a menu these [value, title] pairs, and keep its choice if that is still among them.
function fillMenu(name, choices) {
  const menu = control(name);
  const chosen = menu.value;
  menu.replaceChildren(...choices.map(([value, title]) => new Option(title, value)));
  if (choices.some(([value]) => String(value) === chosen)) menu.value = chosen;
}

// Enable the family's sliders, show their values, and return the case that they select.
function readSliders(family) {
  for (const [name, values] of Object.entries(data.sliders)) {
    const slider = control(name);
    slider.disabled = !family.sliders.includes(name);
    const unused = name in family.numbers ? "found" : "–";
    slider.ariaValueText = slider.disabled ? unused : values[slider.value];
    slider.nextElementSibling.textContent = slider.ariaValueText;
  }
  return family.cases[family.sliders.map((name) => control(name).value).join(" ")];
}

function showNumbers(family, solved) {
  find("dl").innerHTML = Object.entries(solved.numbers)
    .map(([name, value]) => {
      const digits = value ? value.toPrecision(10) : 0;
      return `<dt>${family.numbers[name]}</dt><dd data-name="${name}">${digits}</dd>`;
    })
    .join("");
  find(".papermill").textContent = solved.papermill;
  find(".python").textContent = solved.python;
}

function update() {
  const family = data.families[control("plate").value];
  const solved = readSliders(family);
  const name = control("field").value;
  const view = { solved, field: FIELDS[name], stored: solved.fields[name] };
  const lines = view.stored.map ? solved.sections : solved.supported;
  view.curves = lines.map((each, i) => wholeCurve(each, view.stored.curves[i], view));
  fillMenu("section", view.curves.map((curve, i) => [i, `Along ${lineName(curve)}`]));
  view.curve = view.curves[control("section").value];
  drawMap(view);
  drawKey(view);
  drawSection(view);
  drawSolid(view);
  showNumbers(family, solved);
}

const titles = (things) => Object.entries(things).map(([name, { title }]) => [name, title]);
fillMenu("plate", titles(data.families));
fillMenu("field", titles(FIELDS));
for (const [name, values] of Object.entries(data.sliders)) {
  control(name).max = values.length - 1;
  control(name).value = Math.max(0, values.indexOf(0.3));
}
root.addEventListener("input", update);
// The book's theme turns the page on the left and right arrow keys, which here move the sliders.
root.addEventListener("keydown", (event) => event.key.startsWith("Arrow") && event.stopPropagation());
update();
