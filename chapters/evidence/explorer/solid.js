// The deflected plate on its supports, in three dimensions. It shares its scope with page.js.

const SOLID = { width: 560, height: 300, tilt: 0.5, sag: 0.16, wall: 0.2, stride: 2 };

// The value of a field at node (i, j) of the whole plate, counted from its lowest x and y.
function atNode(nodes, i, j, range, odd) {
  const last = data.cells;
  const column = Math.min(i, 2 * last - i);
  const row = range[0] < 0 ? Math.abs(j - last) : Math.min(j, 2 * last - j);
  const mirrored = i > last !== (range[0] < 0 ? j < last : j > last);
  return (odd && mirrored ? -1 : 1) * nodes[row * (last + 1) + column];
}

// The plate as small faces, each a list of corners [x, y, drop], coloured by the chosen field.
function plateFaces({ solved, field, stored }) {
  const [low, high] = solved.range;
  const w = unpack(solved.fields.w.map);
  const shown = stored.map ? unpack(stored.map) : w;
  const [scale, size] = [SOLID.sag / largest(w), largest(shown)];
  const [count, step] = [2 * data.cells, SOLID.stride];
  const corner = ([i, j]) => [i / count, low + (j / count) * (high - low), scale * atNode(w, i, j, solved.range)];
  const faces = [];
  for (let i = 0; i < count; i += step) {
    for (let j = 0; j < count; j += step) {
      const value = atNode(shown, i + step / 2, j + step / 2, solved.range, field.odd);
      const [red, green, blue, opacity] = shade(value / size);
      const onWhite = [red, green, blue].map((part) => 245 + opacity * (part - 245));
      const corners = [[i, j], [i + step, j], [i + step, j + step], [i, j + step]].map(corner);
      const place = corner([i + step / 2, j + step / 2]);
      faces.push({ corners, place, look: `fill="rgb(${onWhite})" stroke="#0004" stroke-width="0.4"` });
    }
  }
  return faces;
}

// Each wall as a row of narrow upright faces, and each column as two that cross.
function supportFaces({ plan, range }) {
  const faces = [];
  const upright = ([x0, y0], [x1, y1], colour) => {
    const corners = [[x0, y0, 0], [x1, y1, 0], [x1, y1, SOLID.wall], [x0, y0, SOLID.wall]];
    // A support on the rim is sorted as if it stood a little outside, so that it never shows through.
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    const outwards = (at, low, high) => at + 0.1 * ((at > high - 1e-9) - (at < low + 1e-9));
    const place = [outwards(x, 0, 1), outwards(y, ...range), 0];
    faces.push({ corners, place, look: `fill="${colour}" stroke="${colour}" stroke-width="0.6"` });
  };
  for (const [kind, x0, y0, x1, y1] of plan) {
    const ends = mirrors(x1, y1, range);
    mirrors(x0, y0, range).forEach(([x, y], image) => {
      const [dx, dy] = [ends[image][0] - x, ends[image][1] - y];
      if (kind === "column") {
        upright([x - 0.018, y], [x + 0.018, y], "#8f8b83");
        upright([x, y - 0.018], [x, y + 0.018], "#8f8b83");
      } else if (["wall", "clamped", "lifted"].includes(kind)) {
        const pieces = Math.ceil(20 * Math.hypot(dx, dy));
        const along = (k) => [x + (k / pieces) * dx, y + (k / pieces) * dy];
        const colour = kind === "clamped" ? "#5fb59c" : dx ? "#c9c5bd" : "#aeaaa2";
        for (let k = 0; k < pieces; k++) upright(along(k), along(k + 1), colour);
      }
    });
  }
  return faces;
}

function drawSolid(view) {
  const [low, high] = view.solved.range;
  const turn = (control("turn").value * Math.PI) / 180;
  const diagonal = Math.hypot(1, high - low);
  const zoom = (SOLID.height - 10) / (SOLID.tilt * diagonal + 1.3 * SOLID.wall);
  const seen = ([x, y, drop]) => {
    const [dx, dy] = [x - 0.5, y - (low + high) / 2];
    const depth = dx * Math.sin(turn) + dy * Math.cos(turn);
    const across = dx * Math.cos(turn) - dy * Math.sin(turn);
    const down = drop - SOLID.tilt * depth - 0.35 * SOLID.wall;
    return { depth, at: [SOLID.width / 2 + zoom * across, SOLID.height / 2 + zoom * down] };
  };
  const faces = [...supportFaces(view.solved), ...plateFaces(view)].map(({ corners, place, look }) => {
    const points = corners.map(seen);
    const { depth } = seen(place);
    return { depth, svg: `<polygon points="${points.map((point) => point.at).join(" ")}" ${look}/>` };
  });
  faces.sort((a, b) => b.depth - a.depth); // the furthest is painted first
  find(".solid").innerHTML = faces.map((face) => face.svg).join("");
  control("turn").nextElementSibling.textContent = `${control("turn").value}°`;
}
