// Draws one instance as SVG: its tree, coloured by group, beside its adjacency matrix.
// Colours are Okabe and Ito's. No meaning rests on hue alone: groups are numbered, and the three kinds of pair
// differ in lightness and, where there is room, carry a sign.
const GROUP_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#56b4e9", "#e69f00"];
const NEUTRAL = "#7a828c";
const PROVED = "\u2713";  // Only where some groups are not.
const OUTSIDE = -1, MIXED = -2;  // As groups: a gene from outside the level, and a subtree of several groups.
const FAINT = "#b9c0c8", INK = "#1c2127";
const KEPT = 1, LOST = 2, ADDED = 3;
const SHADES = 3;  // Of weights; more cannot be told apart.
const PAIR_STYLES = {[KEPT]: ["kept", "#d5dae0"], [LOST]: ["lost (deleted)", "#e69f00"], [ADDED]: ["added (inserted)", "#003f6b"]};

function svgElement(parent, name, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  // XML has no way to hold most control characters.
  if (text !== undefined) element.textContent = text.replace(/[\u0000-\u001f]/g, " ");
  if (parent) parent.append(element);
  return element;
}

// The nodes in postfix order, with children sorted so that each group's rows lie close together.
// Events are s (speciation or join), o (old duplication or union), y (young), d (dubious) and t (transfer).
function buildTree({tree, groups, events, lengths}) {
  const nodes = [], open = [];
  let inner = 0;
  for (const code of tree) {
    const children = code < 0 ? open.splice(-(-code >> 1)) : [], join = -code % 2 === 1;
    children.sort((a, b) => a.least - b.least || b.size - a.size);
    const node = code >= 0 ? {
      vertex: code, size: 1, height: 0, group: groups[code], least: groups[code] === OUTSIDE ? groups.length : groups[code],
    } : {
      join,
      event: events ? events[inner++] : join ? "s" : "o",
      size: children.reduce((sum, child) => sum + child.size, 0),
      height: 1 + children.reduce((most, child) => Math.max(most, child.height), 0),
      least: children[0].least,
      group: children.every((child) => child.group === children[0].group || child.group === OUTSIDE) ? children[0].group : MIXED,
    };
    node.children = children;
    node.length = lengths?.[nodes.length] ?? 0;
    nodes.push(node);
    open.push(node);
  }
  nodes[nodes.length - 1].depth = 0;
  nodes[nodes.length - 1].first = 0;
  for (const node of [...nodes].reverse()) {
    node.children.reduce((row, child) => (child.first = row) + child.size, node.first);
    for (const child of node.children) child.depth = node.depth + child.length;
  }
  return nodes;
}

// Each pair's sign, and its shade from 1 to SHADES by the quantile of its weight's size. 0 stays 0.
function shadeWeights({weights, unlisted}, row, n) {
  const sizes = [...new Set(weights.filter((_, i) => i % 3 === 2).concat(unlisted).map(Math.abs))].filter(Boolean).sort((a, b) => a - b);
  const shadeOf = new Map(sizes.map((size, rank) => [size, Math.ceil(SHADES * (rank + 1) / sizes.length)]));
  const shade = (weight) => weight && Math.sign(weight) * shadeOf.get(Math.abs(weight));
  const pairs = new Int8Array(n * n).fill(shade(unlisted));
  for (let i = 0; i < weights.length; i += 3) {
    const a = row[weights[i]], b = row[weights[i + 1]];
    pairs[a * n + b] = pairs[b * n + a] = shade(weights[i + 2]);
  }
  return pairs;
}

// The vertex of each row, and for each pair of rows its shade: positive for an edge, negative for a non-edge.
function layOut(data, withMatrix) {
  const n = data.names.length, order = [...data.names.keys()], adjacent = new Int8Array(withMatrix ? n * n : 0).fill(-SHADES);
  if (!data.tree) {
    order.sort((a, b) => data.groups[a] - data.groups[b]);
    const row = [];
    order.forEach((vertex, i) => { row[vertex] = i; });
    if (data.weights) return {order, adjacent: shadeWeights(data, row, n), nodes: []};
    for (let i = 0; i < data.edges.length; i += 2) {
      const a = row[data.edges[i]], b = row[data.edges[i + 1]];
      adjacent[a * n + b] = adjacent[b * n + a] = SHADES;
    }
    return {order, adjacent, nodes: []};
  }
  const nodes = buildTree(data);
  for (const node of nodes) {
    if (node.children.length === 0) order[node.first] = node.vertex;
    for (const child of node.join && withMatrix ? node.children : []) {
      for (let row = child.first; row < child.first + child.size; ++row) {
        adjacent.fill(SHADES, row * n + node.first, row * n + child.first);
        adjacent.fill(SHADES, row * n + child.first + child.size, row * n + node.first + node.size);
      }
    }
  }
  return {order, adjacent, nodes};
}

// Path data for each kind of pair in one shade. Equal runs in consecutive rows become one rectangle.
function matrixPaths(groupOfRow, adjacent, shade, withSigns) {
  const n = groupOfRow.length, paths = {[KEPT]: "", [LOST]: "", [ADDED]: ""}, signs = {[LOST]: "", [ADDED]: ""};
  const kindAt = (row, column) => {
    if (groupOfRow[row] === OUTSIDE || groupOfRow[column] === OUTSIDE) return 0;
    const together = groupOfRow[row] === groupOfRow[column], pair = adjacent[row * n + column];
    if (row === column || Math.abs(pair) !== shade) return 0;
    return pair > 0 ? (together ? KEPT : LOST) : (together ? ADDED : 0);
  };
  let above = new Map();
  for (let row = 0; row <= n; ++row) {
    const here = new Map();
    for (let begin = 0, end = 0; row < n && begin < n; begin = end) {
      const kind = kindAt(row, begin);
      for (; end < n && kindAt(row, end) === kind; ++end) {
        if (withSigns && kind >= LOST) signs[kind] += `M${end + 0.25} ${row + 0.5}h.5${kind === ADDED ? "m-.25 -.25v.5" : ""}`;
      }
      const key = (begin * (n + 1) + end) * 4 + kind;
      if (kind) here.set(key, above.get(key) || {row, begin, end, kind});
    }
    for (const [key, run] of above) {
      if (!here.has(key)) paths[run.kind] += `M${run.begin} ${run.row}H${run.end}V${row}H${run.begin}z`;
    }
    above = here;
  }
  return {paths, signs};
}

// To scale, each leaf gets a dotted line to its row.
function drawTree(parent, nodes, width, cell, colourOf, toScale) {
  const step = width / Math.max(1, nodes[nodes.length - 1].height), radius = Math.min(4, 1.6 + cell / 3);
  const deepest = toScale ? nodes.reduce((most, node) => Math.max(most, node.depth), 0) : 0;
  const lines = new Map();
  const addLine = (group, data) => lines.set(colourOf(group), (lines.get(colourOf(group)) || "") + data);
  const guides = svgElement(parent, "path", {stroke: FAINT, "stroke-dasharray": "1 3"});
  const branches = svgElement(parent, "g", {fill: "none", "stroke-width": Math.min(2, 0.5 + cell / 5)});
  let dotted = "";
  for (const node of nodes) {
    const {children} = node;
    node.x = deepest > 0 ? width * node.depth / deepest : width - node.height * step;
    node.y = children.length ? (children[0].y + children[children.length - 1].y) / 2 : (node.first + 0.5) * cell;
    if (!children.length) {
      if (cell >= 5) dotted += `M${node.x} ${node.y}H${width}`;
      continue;
    }
    addLine(node.group, `M${node.x} ${children[0].y}V${children[children.length - 1].y}`);
    for (const child of children) addLine(child.group, `M${node.x} ${child.y}H${child.x}`);
  }
  guides.setAttribute("d", dotted);
  for (const [stroke, d] of lines) svgElement(branches, "path", {stroke, d});
  // In a crowded tree, small subtrees go unmarked and speciations first. What parts the groups is drawn on top.
  const partsGroups = (node) => !node.join && node.group === MIXED;
  const marked = nodes.filter((node) => node.event && (node.size * cell >= (node.event === "s" ? 18 : 8) || partsGroups(node)));
  for (const node of marked.sort((a, b) => partsGroups(a) - partsGroups(b))) drawEvent(parent, node.event, node.x, node.y, radius);
}

function drawEvent(parent, event, x, y, r) {
  const hollow = {fill: "#fff", stroke: INK, "stroke-width": Math.min(1, r / 3), class: `event-${event}`};
  const square = (half) => ({x: x - half, y: y - half, width: 2 * half, height: 2 * half});
  if (event === "s") svgElement(parent, "circle", {cx: x, cy: y, r: 0.7 * r, fill: INK, class: "event-s"});
  if (event === "o") svgElement(parent, "rect", {...hollow, ...square(Math.max(3, 1.15 * r)), fill: "#c1121f"});
  if (event === "y") svgElement(parent, "rect", {...hollow, ...square(0.9 * r)});
  if (event === "d") svgElement(parent, "path", {...hollow, d: `M${x - 1.3 * r} ${y}L${x} ${y - 1.3 * r}L${x + 1.3 * r} ${y}L${x} ${y + 1.3 * r}z`});
  if (event === "t") svgElement(parent, "path", {...hollow, d: `M${x - r} ${y - 1.2 * r}L${x + 1.2 * r} ${y}L${x - r} ${y + 1.2 * r}z`});
}

// Events on the first line, and pairs on the second. Returns the width.
function drawLegend(svg, words, nodes, weighted, withMatrix) {
  let x = 16, y = 17, width = 0;
  const label = (text) => {
    svgElement(svg, "text", {x: x + 17, y: y + 5, "font-size": 13}, text);
    x += 34 + 6.8 * text.length;
    width = Math.max(width, x);
  };
  for (const [event, text] of Object.entries(words.events)) {
    if (!nodes.some((node) => node.event === event)) continue;
    drawEvent(svg, event, x + 6, y, 4.5);
    label(text);
  }
  if (weighted) label("Stronger colours are heavier pairs.");
  [x, y] = [16, 38];
  const boxes = Object.values(PAIR_STYLES).map(([text, fill]) => [`pair ${text}`, fill]);
  for (const [text, fill] of withMatrix ? boxes : []) {
    svgElement(svg, "rect", {x, y: y - 6, width: 12, height: 12, fill});
    label(text);
  }
  if (nodes.some((node) => node.group === OUTSIDE)) {
    svgElement(svg, "path", {d: `M${x} ${y}h12`, stroke: FAINT, "stroke-width": 2});
    label(withMatrix ? "outside the level" : "outside the level, or folded");
  }
  return width;
}

// With no matrix, the tree has room for every name.
function drawInstance(data, words, {zoomed, toScale, withMatrix}) {
  const {order, adjacent, nodes} = layOut(data, withMatrix);
  const n = order.length, groupOfRow = order.map((vertex) => data.groups[vertex]);
  const cell = Math.max(!withMatrix ? 15 : zoomed ? 12 : 0, Math.min(22, 760 / n)), named = cell >= 9;
  const sizes = [];
  const numberOf = (group) => data.numbers?.[group] ?? group + 1;
  const proved = new Set(data.proved), numbered = (group) => `${numberOf(group)}${proved.has(group) ? PROVED : ""}`;
  for (const group of groupOfRow) sizes[group] = (sizes[group] || 0) + 1;
  const colourOf = (group) => (group === OUTSIDE ? FAINT : sizes[group] > 1 ? GROUP_COLOURS[group % GROUP_COLOURS.length] : NEUTRAL);
  const font = Math.min(13, cell), room = withMatrix ? 44 : 90;
  const shortened = (name) => (name.length > room ? `${name.slice(0, room - 1)}\u2026` : name);
  const longest = data.names.reduce((most, name) => Math.max(most, shortened(name).length), 0);
  const treeWidth = nodes.length ? Math.min(!withMatrix ? 620 : named ? 260 : 380, (withMatrix ? 44 : 70) * nodes[nodes.length - 1].height) : 0;
  const matrixLeft = treeWidth + 22 + (named ? (longest + 6) * font * 0.6 : 0);

  const svg = svgElement(null, "svg", {"font-family": "sans-serif", role: "img", fill: INK});
  svgElement(svg, "title", {}, withMatrix ? "Tree and adjacency matrix, with the edited pairs marked" : "Gene tree, coloured by group");
  svgElement(svg, "rect", {width: "100%", height: "100%", fill: "#fff"});
  const width = Math.ceil(Math.max(drawLegend(svg, words, nodes, data.weights, withMatrix), matrixLeft + (withMatrix ? n * cell : 0) + 32));
  const height = Math.ceil(n * cell + 76);
  for (const [key, value] of Object.entries({width, height, viewBox: `0 0 ${width} ${height}`})) svg.setAttribute(key, value);
  const body = svgElement(svg, "g", {transform: "translate(16 60)"});
  if (nodes.length) drawTree(body, nodes, treeWidth, cell, colourOf, toScale);

  for (let row = 0, end = 0; row < n; row = end) {
    const group = groupOfRow[row];
    while (end < n && groupOfRow[end] === group) ++end;
    if (group === OUTSIDE) continue;
    const box = {x: treeWidth + 3, y: row * cell, width: 14, height: (end - row) * cell, fill: colourOf(group)};
    svgElement(svgElement(body, "rect", box), "title", {}, `${words.group} ${numberOf(group)}${proved.has(group) ? ", proved" : ""}`);
    if (!named && box.height >= 11 && group < 99) {
      const place = {x: box.x + 7, y: box.y + box.height / 2 + 3.5, "font-size": 10, "text-anchor": "middle", fill: "#fff"};
      svgElement(body, "text", place, numbered(group));
    }
  }
  order.forEach((vertex, row) => {
    if (!named) return;
    const place = {x: treeWidth + 22, y: (row + 0.5) * cell + font * 0.35, "font-size": font, "font-family": "monospace"};
    const outside = groupOfRow[row] === OUTSIDE;
    const text = svgElement(body, "text", {...place, fill: outside ? NEUTRAL : INK}, `${outside ? "-" : numbered(groupOfRow[row])}\u00a0\u00a0${shortened(data.names[vertex])}`);
    if (shortened(data.names[vertex]) !== data.names[vertex]) svgElement(text, "title", {}, data.names[vertex]);
  });

  if (!withMatrix) return svg;
  const matrix = svgElement(body, "g", {transform: `translate(${matrixLeft} 0) scale(${cell})`});
  for (let shade = data.weights ? 1 : SHADES; shade <= SHADES; ++shade) {
    const {paths, signs} = matrixPaths(groupOfRow, adjacent, shade, named && n <= 150), opacity = (shade + 0.5) / (SHADES + 0.5);
    for (const [kind, d] of Object.entries(paths)) svgElement(matrix, "path", {d, opacity, fill: PAIR_STYLES[kind][1], class: `pairs-${kind}`});
    for (const [kind, d] of Object.entries(signs)) svgElement(matrix, "path", {d, stroke: +kind === LOST ? INK : "#fff", "stroke-width": 0.09});
  }
  svgElement(matrix, "rect", {width: n, height: n, fill: "none", stroke: NEUTRAL, "stroke-width": 1 / cell});
  return svg;
}
