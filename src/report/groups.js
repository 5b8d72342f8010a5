// Ortholog groups: along the species tree, by species, and each within its gene tree.
const FIRM = 0.9;
const DOUBTS = {root: "the root", branch: "a weak branch", edit: "an edit"};
const BREADTHS = [["core", "#003f6b", "in every species"], ["shared", "#56b4e9", "in some"], ["private", "#e69f00", "in one"]];
const MOST_STRANGERS = 3;  // A larger clade of other genes is drawn as one row.

function listGroups(families, speciesCount) {
  return families.flatMap((family) => family.members.map(([label, size, support, doubt, cells, keptId], number) => {
    const copies = new Map();
    for (let i = 0; i < cells.length; i += 2) copies.set(cells[i], cells[i + 1]);
    const breadth = copies.size === speciesCount ? "core" : copies.size > 1 ? "shared" : "private";
    const id = keptId ?? `${family.name}.${number + 1}`;
    return {family, number, name: `${id}${label && `:${label}`}`, size, support, doubt, copies, breadth};
  }));
}

// Each after its parent. With no species tree, all species hang from one root.
function speciesNodes({tree, columns}) {
  const star = [["", -1, -1], ...columns.map((name, column) => [name, 0, column]).sort()];
  const nodes = (tree.length ? tree : star).map(([name, parent, column]) => ({name, parent, column, children: [], gained: 0, lost: 0}));
  for (const node of nodes) {
    node.parent = nodes[node.parent];
    node.parent?.children.push(node);
  }
  return nodes;
}

// A group is gained at the last common ancestor of its species, and lost on each branch below that which leads to none of them.
function countGainsAndLosses(nodes, groups) {
  const leafOf = new Map(nodes.map((node) => [node.column, node]));
  for (const {copies} of groups) {
    const below = new Map();
    for (const column of copies.keys()) {
      for (let node = leafOf.get(column); node; node = node.parent) below.set(node, (below.get(node) ?? 0) + 1);
    }
    for (const [node, species] of below) {
      if (node.children.some((child) => below.get(child) === copies.size)) continue;
      if (species === copies.size) ++node.gained;
      for (const child of node.children) child.lost += !below.has(child);
    }
  }
}

// Gains and duplications stand above the branch, and losses below it.
function drawChanges(svg, {name, x, y, gained, duplicated, lost}) {
  const label = svgElement(svg, "text", {"font-size": 10.5, "text-anchor": "end", class: "changes"});
  svgElement(label, "title", {}, name);
  const lines = [[gained, "+", "#0072b2", duplicated ? -14 : -3], [duplicated, "\u00d7", INK, -3], [lost, "\u2212", "#b34700", 11]];
  for (const [value, sign, fill, down] of lines) {
    if (value) svgElement(label, "tspan", {x: x - 3, y: y + down, fill}, `${sign}${count(value)}`);
  }
}

// The nodes have their heights and rows. Returns where the leaves end.
function drawBranches(svg, nodes) {
  const step = Math.max(52, Math.min(110, 680 / (nodes[0].height + 1))), right = (nodes[0].height + 1) * step + 8;
  for (const node of nodes) {
    node.x = right - node.height * step;
    const drop = node.children.length ? `M${node.x} ${node.children[0].y}V${node.children.at(-1).y}` : "";
    svgElement(svg, "path", {d: `M${node.parent?.x ?? 8} ${node.y}H${node.x}${drop}`, stroke: NEUTRAL, fill: "none"});
    drawChanges(svg, node);
  }
  return right;
}

// Returns where they end.
function drawBreadthBars(svg, leaves, groups, left) {
  const WIDTH = 280, tallies = new Map(leaves.map((leaf) => [leaf.column, {core: 0, shared: 0, private: 0}]));
  for (const {copies, breadth} of groups) {
    for (const column of copies.keys()) if (tallies.has(column)) ++tallies.get(column)[breadth];
  }
  const sum = (tally) => tally.core + tally.shared + tally.private, most = Math.max(1, ...[...tallies.values()].map(sum));
  for (const leaf of leaves) {
    const tally = tallies.get(leaf.column);
    let x = left;
    for (const [breadth, fill] of BREADTHS) {
      const width = WIDTH * tally[breadth] / most;
      svgElement(svgElement(svg, "rect", {x, y: leaf.y - 8, width, height: 16, fill}), "title", {}, `${count(tally[breadth])} ${breadth}`);
      x += width;
    }
    svgElement(svg, "text", {x: x + 6, y: leaf.y + 4, "font-size": 12}, count(sum(tally)));
  }
  BREADTHS.forEach(([breadth, fill], i) => {
    svgElement(svg, "rect", {x: left + 90 * i, y: 8, width: 12, height: 12, fill});
    svgElement(svg, "text", {x: left + 90 * i + 17, y: 19}, breadth);
  });
  return left + WIDTH + 70;
}

function drawSpeciesTree(nodes, groups, withBranches) {
  const leaves = nodes.filter((node) => !node.children.length), row = nodes.some((node) => node.duplicated) ? 40 : 30;
  leaves.forEach((leaf, i) => { leaf.y = 44 + i * row; });
  for (const node of [...nodes].reverse()) {
    node.height = Math.max(0, ...node.children.map((child) => child.height + 1));
    node.y ??= (node.children[0].y + node.children.at(-1).y) / 2;
  }
  const svg = svgElement(null, "svg", {"font-family": "sans-serif", "font-size": 13, role: "img", fill: INK, height: leaves.length * row + 34});
  const right = withBranches ? drawBranches(svg, nodes) : 0;
  for (const leaf of leaves) svgElement(svg, "text", {x: right + 6, y: leaf.y + 4}, leaf.name);
  svg.setAttribute("width", drawBreadthBars(svg, leaves, groups, right + 24 + 7.9 * Math.max(...leaves.map((leaf) => leaf.name.length))));
  return svg;
}

function showLineages(run, groups) {
  const nodes = speciesNodes(run), nested = run.branches.length === nodes.length, hasTree = run.tree.length > 0;
  if (nested) nodes.forEach((node, i) => { [node.gained, node.lost, node.duplicated] = run.branches[i]; });
  if (!nested && hasTree) countGainsAndLosses(nodes, groups);
  byId("lineages").hidden = run.columns.length === 0;
  byId("lineages-hint").textContent = (nested ? "On each branch: + families that begin there, \u00d7 copies made by duplication, \u2212 copies lost. " :
    hasTree ? "On each branch: + groups whose species first meet there, \u2212 groups lost. " : "") +
    `Bars count each species' groups: ${BREADTHS.map(([breadth, , meaning]) => `${breadth} ${meaning}`).join(", ")}.`;
  if (run.columns.length) byId("species-tree").replaceChildren(drawSpeciesTree(nodes, groups, hasTree));
  return nodes.filter((node) => node.column >= 0);
}

function makeGroupTable(groups, leaves, choose) {
  const size = {label: "Genes", value: (group) => group.size, format: count};
  const support = {label: "Support", value: (group) => group.support, format: (value) => value.toFixed(2), rising: true};
  const measured = groups.length > 0 && groups[0].support !== null;
  const shade = (cell, copies) => { cell.style.background = copies ? `rgba(0, 114, 178, ${Math.min(0.6, 0.14 + 0.1 * Math.log2(copies))})` : ""; };
  const genes = ({family, number}) => {
    family.parsed ??= JSON.parse(family.drawing) ?? {names: []};
    return family.parsed.names.filter((_, i) => family.parsed.groups[i] === number);
  };
  return new PagedTable("group-", groups, [
    {label: "Group", value: (group) => group.name, rising: true}, size, {label: "Species", value: (group) => group.copies.size},
    ...measured ? [support, {label: "Doubt", value: (group) => DOUBTS[group.doubt] ?? ""}] : [],
    ...leaves.map(({name, column}) => ({
      label: name, className: "species", value: (group) => group.copies.get(column) ?? 0, format: (copies) => (copies ? count(copies) : ""), style: shade,
    })),
  ], {sorted: size, ties: (group) => group.size, words: (group) => [group.name, ...genes(group)], choose});
}

// The data for a drawing of the group's clade and its sisters, in which large clades of other genes are single rows.
function partOfTree(data, group) {
  const nodes = buildTree(data);
  for (const node of nodes) node.members = node.children.reduce((sum, child) => sum + child.members, +(data.groups[node.vertex] === group));
  const clade = nodes.find((node) => node.members === nodes.at(-1).members), top = nodes.find((node) => node.children.includes(clade)) ?? clade;
  const isRow = (node) => !node.children.length || (node.members === 0 && node.size > MOST_STRANGERS);
  const mirrored = [];
  for (const waiting = [top]; waiting.length;) {
    const node = waiting.pop();
    mirrored.push(node);
    if (!isRow(node)) for (const child of node.children) waiting.push(child);
  }
  const part = {tree: [], events: "", lengths: [], groups: [], names: [], proved: data.proved};
  for (const node of mirrored.reverse()) {
    part.tree.push(isRow(node) ? part.names.length : -2 * node.children.length - node.join);
    if (data.lengths?.length) part.lengths.push(node.length);
    if (!isRow(node)) part.events += node.event;
    if (!isRow(node)) continue;
    part.groups.push(node.children.length ? OUTSIDE : data.groups[node.vertex]);
    part.names.push(node.children.length ? `(${count(node.size)} other genes)` : data.names[node.vertex]);
  }
  return part;
}
