// A table that can be sorted, searched and paged. Users' names only ever go into textContent.
const byId = (id) => document.getElementById(id);
const formatter = new Intl.NumberFormat("en-US");
const count = (value) => formatter.format(value);
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const PAGE = 12;

function addElement(parent, name, text = "") {
  const element = parent.appendChild(document.createElement(name));
  element.textContent = text;
  return element;
}

// Its elements' ids start with `prefix`. A column has a label and value(item); and may have format(value), a className,
// style(cell, value), and `rising` if it sorts upwards first. words(item) is what a search looks in.
class PagedTable {
  constructor(prefix, items, columns, {sorted, ties, words, choose}) {
    Object.assign(this, {items, columns, sorted, ties, words, choose, rising: Boolean(sorted.rising), chosen: null});
    this.part = (name) => byId(prefix + name);
    for (const column of columns) {
      const head = Object.assign(addElement(this.part("columns"), "th"), {className: column.className ?? "", title: column.label});
      addElement(head, "button", column.label).onclick = () => {
        this.rising = column === this.sorted ? !this.rising : Boolean(column.rising);
        this.sorted = column;
        this.select();
      };
    }
    for (const [name, step] of [["previous", -1], ["next", 1]]) {
      this.part(name).onclick = () => {
        this.page += step;
        this.show();
      };
    }
    this.part("search").oninput = () => this.select();
    this.select();
  }

  select() {
    const query = this.part("search").value.trim().toLowerCase(), {value} = this.sorted;
    this.shown = this.items.filter((item) => !query || (item.words ??= this.words(item).join("\n").toLowerCase()).includes(query));
    this.shown.sort((a, b) => (this.rising ? 1 : -1) * ((value(a) > value(b)) - (value(a) < value(b))) || this.ties(b) - this.ties(a));
    this.page = 0;
    this.show();
  }

  mark(item) {
    this.chosen = item;
    this.show();
  }

  show() {
    const first = this.page * PAGE, items = this.shown.slice(first, first + PAGE);
    this.part("rows").replaceChildren();
    for (const item of items) {
      const row = addElement(this.part("rows"), "tr");
      for (const {value, format = String, className = "", style} of this.columns) {
        const cell = Object.assign(addElement(row, "td", format(value(item))), {className});
        style?.(cell, value(item));
      }
      Object.assign(row, {tabIndex: 0, title: item.name, className: item === this.chosen ? "chosen" : ""});
      row.onclick = () => this.choose(item);
      row.onkeydown = (event) => { if (event.key === "Enter") this.choose(item); };
    }
    this.columns.forEach((column, i) => this.part("columns").children[i].setAttribute(
      "aria-sort", column !== this.sorted ? "none" : this.rising ? "ascending" : "descending"));
    this.part("range").textContent = items.length ? `${count(first + 1)} to ${count(first + items.length)} of ${count(this.shown.length)}` : "Nothing matches";
    this.part("previous").disabled = first === 0;
    this.part("next").disabled = first + PAGE >= this.shown.length;
  }
}
