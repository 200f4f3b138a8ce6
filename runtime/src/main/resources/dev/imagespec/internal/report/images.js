// The table of images. Only one page of it is ever in the document.
const PAGE_SIZE = 50;
const ORDERS = {
  worst: (a, b) => VERDICTS.indexOf(b.verdict) - VERDICTS.indexOf(a.verdict) || b.lost - a.lost || b.hints.length - a.hints.length,
  name: () => 0,
  memory: (a, b) => b.memory - a.memory,
};
let page = 0;

function extent({ type, width, height, depth, maxWidth, maxHeight, presentMode }) {
  if (presentMode !== undefined) {
    return "swapchain";
  }
  const open = (value) => value === undefined || value === "AT_RUN_TIME";
  const side = (exact, most) => (!open(exact) ? exact : open(most) ? "any" : `≤${most}`);
  const sides = [side(width, maxWidth), side(height, maxHeight), side(depth)].slice(0, Number(type.match(/\d/)));
  return sides.every((text) => text === "any") ? `${type.slice(-2)}, any size` : sides.join(" × ");
}

function shape({ mipLevels, arrayLayers, samples, tiling, presentMode, compositeAlpha }) {
  if (presentMode !== undefined) {
    return dotted(list(presentMode), !compositeAlpha.includes("{") && compositeAlpha);
  }
  const several = (value, noun) => (value === "AT_RUN_TIME" ? `any ${noun}` : value !== "1" && `${value} ${noun}`);
  return dotted(
    mipLevels === "FULL_CHAIN" ? "all levels" : several(mipLevels, "levels"),
    several(arrayLayers, "layers"),
    samples === "1" ? "1 sample" : `${list(samples).replaceAll(", ", "/")} samples`,
    tiling.toLowerCase().replaceAll("_", " "));
}

function cell(image, target) {
  const results = resultsOn(image, target);
  if (results === undefined) {
    return withProperties(element("td.on.none", "–"), { title: "Not a target of this image" });
  }
  const counts = tally(target.devices, (device) => results[device.kind.index].verdict);
  let headline, detail;
  if (counts.lost === 0) {
    const first = image.format.match(/\w+/)?.[0];
    const fallbacks = sum(target.kinds, (kind) => (results[kind.index].format.match(/\w+/)[0] === first ? 0 : kind.count));
    const samples = [...new Set(results.map((result) => result.samples))].sort((a, b) => a - b);
    headline = `${fallbacks > 0 ? "↓" : "✓"} ${counts.total === 1 ? "Supported" : `all ${number(counts.total)}`}`;
    detail = dotted(
      fallbacks > 0 && (counts.total === 1 ? results[0].format : `${number(fallbacks)} by fallback`),
      image.members.samples?.includes("{") && `${samples.join(" or ")} ${samples.at(-1) === 1 ? "sample" : "samples"}`);
  } else if (counts.total === 1 || counts.worst === "Invalid") {
    headline = `${MARKS[counts.worst]} ${counts.worst}`;
  } else {
    const unproven = counts.Unsupported > 0 && counts.Unproven > 0;
    headline = `${MARKS[counts.worst]} ${losses(unproven ? { ...counts, Unproven: 0 } : counts)}`;
    detail = unproven ? `${number(counts.Unproven)} unproven, of ${number(counts.total)}` : `of ${count(counts.total, "device")}`;
  }
  const open = button("cell", () => openImage(image, target), element("small.where", target.name), element("span", headline), detail && element("small", detail));
  open.title = dotted(target.name, headline, detail);
  const tolerated = 100 * counts.Supported >= target.share * counts.total;
  return element(`td.on.${counts.worst}${tolerated ? ".tolerated" : ""}`, open);
}

/** The first frame of the first call site, without its package. A file's name stays whole. */
const leadingSource = (image) => image.sources[0].replace(/^(?:[^\s.(]+\.)*([^\s.(]+\.[^\s.(]+\([^)]*\))(?: from .*| through .*)?$/, "$1");

function row(image) {
  const name = button("name", () => openImage(image),
    element("b", image.label),
    image.verdict !== "Supported" ? badge(image.verdict) : image.lost > 0 && !image.optional && badge("Supported", "within the share"),
    image.copies > 1 && badge("plain", `× ${number(image.copies)}`),
    image.askedFirst && image.lost > 0 && badge("plain", "asked first"),
    image.optional && badge("plain", "optional"),
    image.hints.length > 0 && badge("Hint", count(image.hints.length, "hint")),
    element("small", dotted(list(image.format), list(image.usage))),
    image.sources.length > 0 && image.sources[0] !== image.name
      && element("small", leadingSource(image), image.sources.length > 1 && ` and ${number(image.sources.length - 1)} more`));
  return element("tr",
    withProperties(element("th", name), { scope: "row" }),
    element("td.size", extent(image.members), element("small", shape(image.members))),
    image.memory > 0 ? element("td.memory", size(image.memory)) : element("td.memory.none", "–"),
    targets.map((target) => cell(image, target)));
}

function matches(image, text, kind) {
  const fits = { "": true, failing: image.lost > 0 || image.verdict !== "Supported", hints: image.hints.length > 0 }[kind] ?? image.verdict === kind;
  return fits && [image.name, image.format, image.usage, ...image.sources].some((words) => words.toLowerCase().includes(text));
}

function turnTo(other) {
  page = other;
  const text = byId("text").value.trim().toLowerCase();
  const order = ORDERS[byId("order").value];
  const found = images.filter((image) => matches(image, text, byId("verdict").value)).sort((a, b) => order(a, b) || byName(a.label, b.label));
  const first = page * PAGE_SIZE;
  const shown = found.slice(first, first + PAGE_SIZE);
  fill(document.querySelector("tbody"), shown.map(row));
  fill(byId("shown"), shown.length > 0 ? `${first + 1}–${first + shown.length} of ${number(found.length)}` : "no image matches");
  byId("previous").disabled = page === 0;
  byId("next").disabled = first + PAGE_SIZE >= found.length;
}

function start() {
  showSummary();
  fill(byId("problems"), report.problems.map((text) => element("li", text))).hidden = report.problems.length === 0;
  if (report.run) {
    showRun();
  }
  byId("empty").hidden = images.length > 0;
  if (images.length === 0) {
    return;
  }
  document.querySelector("main").hidden = false;
  // The overview is about a fixed set of images. The runs know more: the program's own choices.
  byId("overview").hidden = targets.length === 0 || Boolean(report.run);
  if (!byId("overview").hidden) {
    showOverview();
  }
  fill(document.querySelector("thead"), element("tr",
    element("th", "Image"), element("th", "Size"), element("th.memory", "Memory"),
    targets.map((target) => element("th", breakable(target.name)))));
  const turnBy = (step) => () => {
    turnTo(page + step);
    byId("images").scrollIntoView();
  };
  byId("filters").oninput = () => turnTo(0);
  byId("filters").onsubmit = (event) => event.preventDefault();
  byId("previous").onclick = turnBy(-1);
  byId("next").onclick = turnBy(1);
  turnTo(0);
}
