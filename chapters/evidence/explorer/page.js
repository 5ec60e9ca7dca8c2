// The body of a function of `data`, which __init__.py computes and describes.
const root = document.getElementById("plates");
const find = (selector) => root.querySelector(selector);
const control = (name) => find(`[name=${name}]`);
const LABELS = { w: "wD/(qa⁴)", mx: "Mx/(qa²)", my: "My/(qa²)", mxy: "Mxy/(qa²)" };
const SUPPORT = 'stroke="#222" stroke-width="5"';
const FREE = 'stroke="#D55E00" stroke-width="2.5" stroke-dasharray="4 3"';
const CLAMP = 'stroke="#009E73" stroke-width="7"';
const SECTION = 'stroke="#CC79A7" stroke-width="2"';
const COLOURS = [[178, 24, 43], [244, 165, 130], [247, 247, 247], [146, 197, 222], [33, 102, 172]];

const line = (x0, y0, x1, y1, look) => `<path d="M${x0} ${y0}L${x1} ${y1}" ${look}/>`;
const text = (x, y, words, anchor = "middle") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="#222">${words}</text>`;
const short = (value) => String(Number(value.toPrecision(3))).replace("-", "−");

function unpack([scale, packed]) {
  return Array.from({ length: packed.length / 2 }, (_, i) => {
    const code = 64 * data.digits.indexOf(packed[2 * i]) + data.digits.indexOf(packed[2 * i + 1]) - 2048;
    return Math.abs(code) > 2046 ? code * Infinity : (code / 2046) * scale;
  });
}

function colour(fraction) {
  const at = 2 + 2 * Math.max(-1, Math.min(1, Math.round(8 * fraction) / 8));
  const i = Math.min(3, Math.floor(at));
  return COLOURS[i].map((c, k) => c + (at - i) * (COLOURS[i + 1][k] - c));
}

// The whole plate as a picture, mirrored and interpolated from the quarter's nodes.
function picture(nodes, size, { internal, field }) {
  const n = data.cells, pixels = 300, canvas = document.createElement("canvas");
  canvas.width = canvas.height = pixels;
  const context = canvas.getContext("2d"), image = context.createImageData(pixels, pixels);
  const at = (i, j) => Math.max(-1.5 * size, Math.min(1.5 * size, nodes[j * (n + 1) + i]));
  for (let p = 0; p < pixels * pixels; p++) {
    const u = (2 * (p % pixels) + 1) / pixels - 1, v = 1 - (2 * Math.floor(p / pixels) + 1) / pixels;
    const x = n * (1 - Math.abs(u)), y = n * (internal ? Math.abs(v) : 1 - Math.abs(v));
    const i = Math.floor(x), j = Math.floor(y), s = x - i, t = y - j;
    let value = (1 - t) * ((1 - s) * at(i, j) + s * at(i + 1, j)) + t * ((1 - s) * at(i, j + 1) + s * at(i + 1, j + 1));
    if (field === "mxy") value *= Math.sign(u * v) * (internal ? -1 : 1);
    image.data.set([...colour(value / size), 255], 4 * p);
  }
  context.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

function drawMap(nodes, solved, view) {
  const { internal, aspect } = view, low = internal ? -aspect / 2 : 0, high = low + aspect;
  const side = Math.min(190, 220 / aspect), left = 150 - side / 2, bottom = 140 + (side * aspect) / 2;
  const X = (x) => left + side * x, Y = (y) => bottom - side * (y - low);
  const stretch = (x0, y0, x1, y1, look) => line(X(x0), Y(y0), X(x1), Y(y1), look);
  const size = Math.max(...nodes.filter(Number.isFinite).map(Math.abs));
  const ex = solved.e_over_pi, ey = solved.e_over_pi_y ?? 0;
  let svg = `<image href="${picture(nodes, size, view)}" x="${left}" y="${Y(high)}" width="${side}"
    height="${side * aspect}" preserveAspectRatio="none"/>`;
  svg += stretch(-14 / side, view.y, 1 + 14 / side, view.y, SECTION);
  for (const y of internal ? [0] : [low, high])
    svg += stretch(0, y, 1, y, 'stroke="white" stroke-width="3"') + stretch(0, y, 1, y, FREE) + stretch(ex, y, 1 - ex, y, SUPPORT);
  for (const x of [0, 1]) {
    svg += stretch(x, low, x, high, FREE) + stretch(x, low + ey, x, high - ey, SUPPORT) + text(X(x), bottom + 20, x);
    for (const y of view.plate === "corner_supported" ? [low, high] : [])
      svg += `<rect x="${X(x) - 5}" y="${Y(y) - 5}" width="10" height="10" fill="#222"/>`;
  }
  for (const y of [low, high]) svg += (internal ? stretch(0, y, 1, y, CLAMP) : "") + text(left - 18, Y(y) + 4, short(y), "end");
  svg += text(150, bottom + 20, "x/a") + text(left - 18, 144, "y/a", "end") + text(296, 30, LABELS[view.field]);
  for (let k = -8; k <= 8; k++) {
    svg += `<rect x="268" y="${135 - 11 * k}" width="10" height="11.5" fill="rgb(${colour(k / 8)})"/>`;
    if (k % 8 === 0) svg += text(281, 145 - 11 * k, short(Number(((k / 8) * size).toPrecision(2))), "start");
  }
  const key = [[SUPPORT, "supported"], [FREE, view.plate === "lift_off" ? "lifted" : "free"], internal ? [CLAMP, "clamped"] : [SECTION, "section"]];
  key.forEach(([look, name], k) => (svg += line(20 + 108 * k, 300, 42 + 108 * k, 300, look) + text(47 + 108 * k, 304, name, "start")));
  find(".map").innerHTML = svg;
  find(".map").ariaLabel = `Map of ${LABELS[view.field]} over the plate`;
}

function drawSection(half, solved, view) {
  const sign = view.field === "mxy" ? -1 : 1;
  const values = [...half, ...half.slice(0, -1).reverse().map((v) => sign * v)];
  const finite = values.filter(Number.isFinite), low = Math.min(0, ...finite), high = Math.max(0, ...finite);
  const X = (x) => 78 + 246 * x, Y = (v) => (high === low ? 150 : 250 - (200 * (v - low)) / (high - low));
  let svg = text(190, 22, `${LABELS[view.field]} along y/a = ${view.y}`) + text(X(0.5), 308, "x/a"), path = "", pen = "M";
  for (const x of [0, 0.25, 0.5, 0.75, 1]) svg += line(X(x), 35, X(x), 268, 'stroke="#e6e6e6"') + text(X(x), 286, x);
  for (const v of new Set([0, low, high]))
    if (v === 0 || Math.abs(Y(v) - Y(0)) > 14) svg += line(X(0), Y(v), X(1), Y(v), 'stroke="#ccc"') + text(72, Y(v) + 4, short(v), "end");
  if (view.y === 0) svg += line(X(solved.e_over_pi), 268, X(1 - solved.e_over_pi), 268, SUPPORT);
  values.forEach((v, i) => {
    const x = X(i / (values.length - 1));
    if (Number.isFinite(v)) path += `${pen}${x} ${Y(v)}`;
    else svg += line(x, 35, x, 268, 'stroke="#8a8a8a" stroke-dasharray="2 3"') + text(x + 2, v > 0 ? 46 : 263, v > 0 ? "∞" : "−∞", "start");
    pen = Number.isFinite(v) ? "L" : "M";
  });
  find(".section").innerHTML = `${svg}<path d="${path}" fill="none" stroke="#0072B2" stroke-width="2"/>`;
  find(".section").ariaLabel = `Curve of ${LABELS[view.field]} along y/a = ${view.y}`;
}

function showNumbers(solved, { plate, internal, aspect }) {
  const lifts = plate === "lift_off";
  const rows = [
    ["e_over_pi", "Lifted length e/π", lifts],
    ["e_over_pi_y", "Lifted length along y", lifts && aspect !== 1],
    ["w_centre", `${internal ? "Mid-panel" : "Centre"} wD/(qa⁴)`, true],
    ["corner_force", "Corner force R/(qa²)", plate === "corner_supported"],
    ["tip_intensity", "Tip intensity", !lifts],
  ];
  find("dl").innerHTML = rows.filter((row) => row[2])
    .map(([name, label]) => `<dt>${label}</dt><dd data-name="${name}">${solved[name] ? solved[name].toPrecision(10) : 0}</dd>`).join("");
}

function showCommands(given, { plate, internal, aspect }) {
  const entries = Object.entries(given).filter(([name]) => name !== "aspect" || internal || aspect !== 1);
  const chapter = internal || aspect === 1 ? plate.replace("_", "-") : "rectangles";
  find(".papermill").textContent = `papermill chapters/${chapter}.ipynb out.ipynb ${entries.map(([k, v]) => `-p ${k} ${v}`).join(" ")}`;
  find(".python").textContent = `import platesolve as ps\ns = ps.${plate}(${entries.map(([k, v]) => `${k}=${v}`).join(", ")})`;
}

function update() {
  const plate = control("plate").value, field = control("field").value, given = {};
  for (const [name, values] of Object.entries(data.axes)) {
    const slider = control(name);
    slider.disabled = plate === "lift_off" && name === "e_over_pi";
    if (!slider.disabled) given[name] = values[slider.value];
    slider.nextElementSibling.textContent = slider.ariaValueText = given[name] ?? "found";
  }
  const solved = data.cases[[plate, ...Object.values(given)].join(" ")], [nodes, ...sections] = solved[field].map(unpack);
  const internal = plate === "internal_support", span = Number(control("section").value);
  const view = { plate, field, internal, aspect: given.aspect, y: (span * given.aspect) / (internal ? 4 : 2) };
  drawMap(nodes, solved, view);
  drawSection(sections[span], solved, view);
  showNumbers(solved, view);
  showCommands(given, view);
}

for (const [name, values] of Object.entries(data.axes))
  Object.assign(control(name), { max: values.length - 1, value: Math.max(0, values.indexOf(0.3)) });
root.addEventListener("input", update);
// The book's theme turns the page on the left and right arrow keys, which here move the sliders.
root.addEventListener("keydown", (event) => event.key.startsWith("Arrow") && event.stopPropagation());
update();
