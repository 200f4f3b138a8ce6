// What all sections are built of. Text from the data reaches the page as text nodes alone.
const byId = (id) => document.getElementById(id);

/** element("td.size", ...) takes nodes, strings and arrays of them, and drops false and "". */
function element(tagAndClasses, ...children) {
  const [tag, ...classes] = tagAndClasses.split(".");
  const node = document.createElement(tag);
  node.className = classes.join(" ");
  return fill(node, children);
}

function fill(node, ...children) {
  node.replaceChildren();
  children.flat(Infinity).filter(Boolean).forEach((child) => node.append(child));
  return node;
}

const withProperties = Object.assign;
const button = (classes, onclick, ...children) => withProperties(element(`button.${classes}`, children), { type: "button", onclick });
const number = new Intl.NumberFormat("en").format;
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const dotted = (...parts) => parts.filter(Boolean).join(" · ");
const list = (member) => member.replace(/[{}]/g, "");
const badge = (verdict, text = verdict) => element(`span.badge.${verdict}`, `${MARKS[verdict] ?? ""} ${text}`.trim());

/** Rounded down, so that it says 100% only when nothing is lost. */
const percent = (counts) => `${Math.floor((1000 * counts.Supported) / counts.total) / 10}%`;

/** Lets a long name break after its separators. */
const breakable = (name) => name.split(/(?<=[_:/])/).map((piece) => [piece, element("wbr")]);

function size(bytes) {
  const unit = Math.min(4, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** unit).toFixed(1))} ${["B", "KiB", "MiB", "GiB", "TiB"][unit]}`;
}

function bar(counts, goal = 100) {
  const part = (tag, style) => {
    const node = element(tag);
    Object.assign(node.style, style);
    return node;
  };
  const present = VERDICTS.filter((verdict) => counts[verdict] > 0);
  const parts = present.map((verdict) => part(`i.${verdict}`, { flex: `${counts[verdict]} 0 0` }));
  const title = present.map((verdict) => `${number(counts[verdict])} ${verdict}`).join(", ");
  return withProperties(element("span.bar", parts, goal < 100 && part("u", { left: `${goal}%` })), { title });
}

/** Returns "5 fail", "2 unproven" or both. */
function losses(counts) {
  const failing = counts.Unsupported + counts.Invalid;
  return [failing > 0 && `${number(failing)} ${failing === 1 ? "fails" : "fail"}`, counts.Unproven > 0 && `${number(counts.Unproven)} unproven`]
    .filter(Boolean)
    .join(", ");
}

/** The first few of some nodes, and a button that shows the rest. */
function few(nodes, most, noun) {
  if (nodes.length <= most + 1) {
    return nodes;
  }
  const more = button("link.more", () => more.replaceWith(element("div", nodes.slice(most))), `${count(nodes.length - most, `more ${noun}`)}`);
  return [nodes.slice(0, most), more];
}

const pick = (result) => result.format + (result.samples > 1 ? ` ×${result.samples}` : "");
