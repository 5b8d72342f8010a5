// The totals, the plot, the table of instances, and the drawing.
const lines = byId("data").textContent.trim().split("\n");
const run = JSON.parse(lines.pop());
const instances = lines.map((line) => {
  const tab = line.indexOf("\t");
  const [name, size, edges, groups, lost, added, status, kind, proved, members] = JSON.parse(line.slice(0, tab));
  return {name, size, edges, groups, lost, added, status, kind, proved, members, share: edges ? lost / edges : 0, drawing: line.slice(tab + 1)};
});
const words = run.genes ? {
  one: "Family", many: "Families", items: "Genes", pairs: run.level ? "pairs" : "ortholog pairs", group: "Group",
  events: {s: "speciation", o: run.level ? "old duplication" : "duplication", y: "young duplication", d: "dubious duplication", t: "transfer"},
} : {one: "Graph", many: "Graphs", items: "Vertices", pairs: run.weighted ? "positive pairs" : "edges", group: "Cluster", events: {s: "join", o: "union"}};
const total = (key, items = instances) => items.reduce((sum, item) => sum + item[key], 0);
// Groups at a level lose few pairs or none, so they get other pictures.
const groups = listGroups(instances, run.columns.length), byGroup = groups.length > 0;
const view = {chosen: null, group: null, dots: []};

function showTotals() {
  const edges = total("edges"), lost = total("lost");
  const proved = instances.filter((item) => item.status === "optimal").length;
  byId("question").textContent = run.level ? `Ortholog groups at the level: ${run.level}` :
    run.genes ? "How much orthology do flat groups lose?" : "How far is the graph from disjoint cliques?";
  byId("answer").textContent = (run.level ? "Two genes are a pair unless they part at a duplication older than the level. " : "") +
    `The ${words.group.toLowerCase()}s lose ${percent(edges ? lost / edges : 0)} of ` +
    `${count(edges)} ${words.pairs}, and ` +
    (run.weighted ? `join ${count(total("added"))} negative ones. Each costs its weight. ` : `add ${count(total("added"))} that the input does not have. `) +
    (proved === instances.length ? `No allowed grouping costs less than ${run.cost}${run.branches.length ? ", over all levels" : ""}.` :
      `They cost ${run.cost}; the optimum is not proved, and is at least ${run.bound}. ` +
      `${count(total("proved"))} of ${count(total("size"))} ${words.items.toLowerCase()} are in ${words.group.toLowerCase()}s that are proved.`);
  byId("caveat").textContent = (run.unread ? "The run was interrupted, and some input was left unread. " : "") +
    (run.skipped ? `${count(run.skipped)} broken instance(s) were skipped.` : "");
  byId("caveat").hidden = !run.unread && !run.skipped;
  const ofGenes = [
    ...run.species.length ? [[byGroup ? "Core: in every species" : "With every species", run.complete], ["Single-copy", run.singleCopy]] : [],
    ...byGroup && run.columns.length ? BREADTHS.slice(1).map(([breadth, , meaning]) => [
      `${breadth[0].toUpperCase()}${breadth.slice(1)}: ${meaning}`, groups.filter((group) => group.breadth === breadth).length]) : [],
    ...byGroup && groups[0].support !== null ? [["Firm groups", groups.filter((group) => group.support >= FIRM).length]] : [],
    ...run.oneSided && !run.branches.length ? [["Families on one side of the level", run.oneSided]] : [],
    ...run.genes ? [["Genes left alone", run.alone]] : [],
    ...run.level ? [["Outside the level", run.outside]] : []];
  for (const [label, value] of [[words.many, instances.length], ["Proved optimal", proved], [words.items, total("size")],
    [`${words.group}s`, total("groups")], ...ofGenes, ["Pairs kept", edges - lost], ["Pairs lost", lost], ["Pairs added", total("added")]]) {
    const tile = addElement(byId("totals"), "div");
    addElement(tile, "dt", label);
    addElement(tile, "dd", count(value));
  }
}

// The species that fare worst come first.
function showSpecies() {
  byId("species").hidden = run.species.length === 0;
  for (const [name, genes, grouped] of [...run.species].sort((a, b) => a[2] / a[1] - b[2] / b[1])) {
    const item = addElement(byId("shares"), "li");
    addElement(item, "span", name).title = name;
    Object.assign(addElement(item, "meter"), {max: genes, value: grouped});
    addElement(item, "span", `${percent(grouped / genes)} of ${count(genes)}`);
  }
}

function showPlot() {
  if (byGroup) return;
  const canvas = byId("plot"), {width, height} = canvas.getBoundingClientRect(), pen = canvas.getContext("2d");
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const decades = Math.log10(instances.reduce((most, item) => Math.max(most, item.size), 10) * 1.2);
  const x = (size) => 58 + (width - 70) * Math.log10(size) / decades, y = (share) => 10 + (height - 52) * (1 - share);
  const text = (label, left, top, align) => {
    pen.textAlign = align;
    pen.fillStyle = "#56606b";
    pen.fillText(label, left, top);
  };
  const rule = (left, top, across, down) => {
    pen.fillStyle = "#e6e9ed";
    pen.fillRect(left, top, across, down);
  };
  pen.font = "12px system-ui, sans-serif";
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    rule(x(1), y(share), width - 70, 1);
    text(`${100 * share}%`, x(1) - 6, y(share) + 4, "right");
  }
  for (let size = 1; size < 10 ** decades; size *= 10) {
    rule(x(size), y(1), 1, y(0) - y(1));
    text(count(size), x(size), y(0) + 18, "center");
  }
  text(`${words.items} (log scale)`, (x(1) + width) / 2, height - 4, "center");
  pen.save();
  pen.rotate(-Math.PI / 2);
  text(`Share of ${words.pairs} lost`, -y(0.5), 12, "center");
  pen.restore();

  const dot = (place, radius) => {
    pen.beginPath();
    pen.arc(place.x, place.y, radius, 0, 2 * Math.PI);
  };
  view.dots = instances.filter((item) => item.size > 0).map((item) => ({item, x: x(item.size), y: y(item.share)}));
  pen.fillStyle = instances.length > 300 ? "#0072b240" : "#0072b2b0";
  const bins = [];
  for (const place of view.dots) {
    dot(place, instances.length > 300 ? 2.2 : 4);
    pen.fill();
    if (place.item.edges > 0) (bins[Math.floor(4 * Math.log10(place.item.size))] ||= []).push(place.item);
  }
  pen.lineWidth = 2;
  pen.strokeStyle = "#1c2127";
  pen.beginPath();
  bins.forEach((items) => pen.lineTo(x(total("size", items) / items.length), y(total("lost", items) / total("edges", items))));
  pen.stroke();
  pen.strokeStyle = "#d55e00";
  for (const place of view.dots.filter(({item}) => item === view.chosen)) {
    dot(place, 7);
    pen.stroke();
  }
}

function makeInstanceTable() {
  const column = (key, label, format = count) => ({label, value: (item) => item[key], format, rising: key === "name"});
  const lost = column("lost", "Lost");
  return new PagedTable("", instances, [
    column("name", words.one, String), column("size", words.items), column("edges", "Pairs"), column("groups", `${words.group}s`),
    lost, column("added", "Added"), column("share", "Share lost", percent), column("status", "Status", String),
    ...instances.some((item) => item.status !== "optimal") ? [column("proved", `${words.items} proved`)] : [],
  ], {sorted: lost, ties: (item) => item.groups, words: (item) => [item.name, ...JSON.parse(item.drawing)?.names ?? []], choose});
}

function describeInstance(item, data) {
  return `${item.name}: ${count(item.groups)} ${words.group.toLowerCase()}(s), ` +
    `${count(item.lost)} ${words.pairs} lost, ${count(item.added)} added${run.genes || run.weighted ? "" : ` (class ${item.kind})`}` +
    (data?.proved?.length ? `; ${PROVED} marks the ${count(data.proved.length)} that are proved` : "");
}

function describeGroup({name, size, copies, support, doubt}) {
  return `${name}: ${count(size)} gene(s) of ${count(copies.size)} species` +
    (support === null ? "" : `, support ${support.toFixed(2)}`) + (doubt ? `, in doubt by ${DOUBTS[doubt]}` : "");
}

// An instance, or one group of it.
function choose(item, group = null) {
  Object.assign(view, {chosen: item, group});
  const whole = item.size > 0 ? JSON.parse(item.drawing) : null;
  const data = group && whole?.tree ? partOfTree(whole, group.number) : whole, withMatrix = !byGroup || !data?.tree;
  const style = {zoomed: byId("zoom").checked, toScale: byId("scale").checked, withMatrix};
  byId("detail-title").textContent = group ? describeGroup(group) : describeInstance(item, data);
  byId("scale").parentNode.hidden = !data?.lengths?.length;
  byId("zoom").parentNode.hidden = !withMatrix;
  byId("drawing").replaceChildren(data ? drawInstance(data, words, style) : "This one is too large to draw, or empty.");
  byId("save").disabled = !data;
  instanceTable.mark(item);
  groupTable?.mark(group);
  showPlot();
}

function saveDrawing() {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(byId("drawing").firstChild)], {type: "image/svg+xml"}));
  link.download = `${(view.group ?? view.chosen).name.replace(/[^\w.-]+/g, "_")}.svg`;
  link.click();
}

const instanceTable = makeInstanceTable();
const groupTable = byGroup ? makeGroupTable(groups, showLineages(run, groups), (group) => choose(group.family, group)) : null;
byId("groups").hidden = !byGroup;
byId("losses").hidden = byGroup;
if (byGroup) byId("groups").after(byId("detail"));
byId("plot").onclick = (event) => {
  const distance = (place) => Math.hypot(place.x - event.offsetX, place.y - event.offsetY);
  if (view.dots.length) choose(view.dots.reduce((a, b) => (distance(b) < distance(a) ? b : a)).item);
};
byId("plot-title").textContent = `Loss against ${words.one.toLowerCase()} size`;
byId("table-title").textContent = words.many;
byId("search").placeholder = byId("search").ariaLabel = `Find a ${run.genes ? "family or gene" : "graph or vertex"}`;
byId("zoom").onchange = byId("scale").onchange = () => choose(view.chosen, view.group);
byId("save").onclick = saveDrawing;
addEventListener("resize", showPlot);
showTotals();
showSpecies();
byId("detail").hidden = instances.length === 0;
if (byGroup) groupTable.choose(groupTable.shown[0]);
if (!byGroup && instances.length) choose(instanceTable.shown[0]);
