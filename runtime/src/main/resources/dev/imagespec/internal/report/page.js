"use strict";

// Text from the data reaches the page through textContent alone.
const report = JSON.parse(document.getElementById("data").textContent);
const PAGE_SIZE = 50;
const MARKS = { Supported: "✓", Unproven: "?", Unsupported: "✗", Invalid: "!" };
const ORDER = Object.keys(MARKS);
const byId = (id) => document.getElementById(id);
let page = 0;

function element(tag, text = "", className = "", ...children) {
  const node = document.createElement(tag);
  node.textContent = text;
  node.className = className;
  node.append(...children);
  return node;
}

/** One view for each target, and then one for each device of a target that has several. */
function views() {
  const targets = new Map();
  report.columns.forEach((column, index) => {
    targets.set(column.target, [...(targets.get(column.target) ?? []), index]);
  });
  const wanted = byId("device").value.trim().toLowerCase();
  const devices = [...targets.values()]
    .filter((indices) => indices.length > 1)
    .flat()
    .map((index) => ({ ...report.columns[index], indices: [index] }))
    .map(({ device, detail, indices }) => ({ kind: "device", name: device, detail, indices }))
    .filter((view) => view.name.toLowerCase().includes(wanted));
  return [...[...targets].map(([name, indices]) => ({ kind: "target", name, indices })), ...devices];
}

function resultsOf(image, indices) {
  return indices.map((i) => image.cells[i]).filter((cell) => cell !== null).map((cell) => report.results[cell]);
}

function pick(result) {
  return result.format + (result.samples > 1 ? ` ×${result.samples}` : "");
}

function size(bytes) {
  const unit = Math.min(3, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** unit).toFixed(1))} ${["B", "KiB", "MiB", "GiB"][unit]}`;
}

function cell(image, view) {
  const results = resultsOf(image, view.indices);
  if (results.length === 0) {
    return element("td", "–", "none");
  }
  const verdict = ORDER[Math.max(...results.map((r) => ORDER.indexOf(r.verdict)))];
  const supported = results.filter((r) => r.verdict === "Supported");
  const preferred = image.format.match(/\w+/)?.[0];
  const fallback = verdict === "Supported" && supported.some((r) => r.format.match(/\w+/)[0] !== preferred);
  const mark = fallback ? "↓" : MARKS[verdict];
  const picks = [...new Set(supported.map(pick))].join(", ");
  const button = element("button", view.kind === "device" ? mark : `${mark} ${verdict}`);
  if (view.kind === "target") {
    const share = `${supported.length} of ${results.length} devices`;
    button.append(element("small", results.length > 1 && verdict !== "Supported" ? share : picks));
  }
  button.title = `${view.name}: ${verdict} ${picks}`;
  button.setAttribute("aria-label", button.title);
  button.onclick = () => showDetails(image, view, results);
  return element("td", "", `${view.kind} ${verdict} ${fallback ? "fallback" : ""}`, button);
}

function showDetails(image, view, results) {
  const lines = new Map();
  for (const result of results) {
    const memory = result.bytes ? `, ${size(result.bytes)}` : "";
    const texts = result.findings.map((f) => `[${f.verdict}] ${f.field}: ${f.reason}` + (f.vuid ? `\n    rule: ${f.vuid}` : ""));
    for (const text of texts.length > 0 ? texts : [`[Supported] picks ${pick(result)}${memory}`]) {
      lines.set(text, (lines.get(text) ?? 0) + 1);
    }
  }
  const advice = results.some((r) => r.verdict !== "Supported")
    ? image.findings.flatMap((f) => [...f.notes, ...f.fixes.map((fix) => `fix: ${fix}`)])
    : [];
  const close = element("button", "Close");
  close.onclick = () => (byId("details").hidden = true);
  byId("details").replaceChildren(
    close,
    element("h2", `${image.name} on ${view.name} ${view.detail ?? ""}`),
    ...[...lines].map(([text, count]) => element("pre", (results.length > 1 ? `${count} of ${results.length}: ` : "") + text)),
    ...[...new Set(advice)].map((text) => element("pre", text)),
  );
  byId("details").hidden = false;
}

function row(image, shown) {
  const bytes = Math.max(0, ...resultsOf(image, [...image.cells.keys()]).map((r) => r.bytes ?? 0));
  const name = image.name.replace(/^([a-z]\w*\.)+/, "") + (image.optional ? " (optional)" : "");
  const head = element("th", name, "", element("small", `${image.format} · ${image.usage}`));
  head.scope = "row";
  head.title = `${image.name}\n${image.format}\n${image.usage}`;
  const share = `${Math.floor((100 * image.covered) / image.devices)}%`;
  return element("tr", "", "", head,
    element("td", share, "number", element("small", `${image.covered} of ${image.devices}`)),
    element("td", bytes > 0 ? size(bytes) : "–", "number"),
    ...shown.map((view) => cell(image, view)));
}

function matches(image) {
  const verdict = byId("verdict").value;
  const text = byId("text").value.trim().toLowerCase();
  const verdictFits = verdict === "failing" ? image.verdict !== "Supported" : verdict === "" || image.verdict === verdict;
  return verdictFits && `${image.name} ${image.format} ${image.usage}`.toLowerCase().includes(text);
}

/** Only one page of rows is ever in the document, so its cost does not grow with the build. */
function render() {
  const shown = views();
  const images = report.images.filter(matches);
  const first = page * PAGE_SIZE;
  const rows = images.slice(first, first + PAGE_SIZE);
  const heads = shown.map((view) => {
    const words = view.name.split(/(?<=_)/).flatMap((word) => [word, element("wbr")]);
    const head = element("th", "", view.kind, element("span", "", "", ...words));
    head.title = `${view.name} ${view.detail ?? ""}`;
    return head;
  });
  const fixed = ["Image", "Covered", "Memory"].map((text) => element("th", text));
  document.querySelector("thead").replaceChildren(element("tr", "", "", ...fixed, ...heads));
  document.querySelector("tbody").replaceChildren(...rows.map((image) => row(image, shown)));
  byId("shown").textContent = rows.length > 0 ? `${first + 1}–${first + rows.length} of ${images.length}` : "no image matches";
  byId("previous").disabled = page === 0;
  byId("next").disabled = first + PAGE_SIZE >= images.length;
}

function turnTo(number) {
  page = number;
  render();
}

const counts = ORDER.map((verdict) => [report.images.filter((i) => i.verdict === verdict).length, verdict]);
byId("summary").textContent = [`${report.images.length} images`, ...counts.filter(([n]) => n > 0).map((c) => c.join(" "))].join(" · ");
byId("problems").append(...report.problems.map((text) => element("li", text)));
byId("filters").oninput = () => turnTo(0);
byId("filters").onsubmit = (event) => event.preventDefault();
byId("previous").onclick = () => turnTo(page - 1);
byId("next").onclick = () => turnTo(page + 1);
render();
