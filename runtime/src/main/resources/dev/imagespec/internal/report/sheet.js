// The sheet that a click opens: one image with its devices, or some devices with their images.
const DEFAULT_MEMBERS = new Set(["{}", "AT_RUN_TIME", "1", "TYPE_2D", "OPTIMAL"]);
const OPEN_UP_TO = 40;

const reasonOf = (result) => result.findings.map((finding) => finding.reason.replace(/ by this target$/, "")).join("; ");

function openSheet(title, mark, ...content) {
  const sheet = byId("sheet");
  fill(sheet,
    element("div.top", withProperties(element("h2", title), { id: "title" }), mark, button("close", () => sheet.close(), "Close")),
    element("div.content", content));
  sheet.onclick = (event) => event.target === sheet && sheet.close();
  if (!sheet.open) {
    sheet.showModal();
  }
  sheet.scrollTop = 0;
}

function familyOf({ vendor, family }) {
  return (family.includes(vendor) ? family : `${vendor} ${family}`).trim() || "Other devices";
}

/** One folded list for each family. A list is built when it is first opened. */
function families(devices, among, open, remark) {
  const sizes = new Map(groupBy(among, familyOf).map(([name, all]) => [name, all.length]));
  return groupBy(devices, familyOf).sort(([, a], [, b]) => b.length - a.length).map(([name, some]) => {
    const share = some.length === sizes.get(name) ? `all ${number(some.length)}` : `${number(some.length)} of ${number(sizes.get(name))}`;
    const details = element("details", element("summary", element("b", name), element("small", share)));
    const build = () => {
      details.ontoggle = null;
      details.append(element("ul", [...some].sort((a, b) => byName(a.name, b.name)).map((device) =>
        element("li", device.name, element("span.aside", dotted(!device.name.includes(device.system) && device.system, device.detail)), remark(device)))));
    };
    details.open = open;
    open ? build() : (details.ontoggle = build);
    return details;
  });
}

/** A search box over sections of devices. A section has a verdict, a reason and its devices. */
function finder(current, ...tools) {
  const search = withProperties(element("input"), { id: "device", type: "search", placeholder: "Find a GPU, phone, vendor or system", ariaLabel: "Find a device" });
  const found = withProperties(element("div"), { id: "devices" });
  const show = () => {
    const { sections, among, remark = () => false } = current();
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const fits = (d) => words.every((word) => `${d.name} ${d.detail} ${d.system} ${d.vendor} ${d.family}`.toLowerCase().includes(word));
    const parts = sections
      .map((section) => ({ ...section, fitting: section.devices.filter(fits) }))
      .filter(({ fitting }) => fitting.length > 0)
      .sort((a, b) => VERDICTS.indexOf(b.verdict) - VERDICTS.indexOf(a.verdict) || b.devices.length - a.devices.length)
      .map(({ verdict, reason, devices, fitting }) => {
        const open = fitting.length <= OPEN_UP_TO && (verdict !== "Supported" || words.length > 0);
        const how = words.length > 0 ? `${number(fitting.length)} found of ${number(devices.length)}` : count(devices.length, "device");
        return element(`section.${verdict}`, element("h3", badge(verdict, how), " ", reason), families(fitting, among, open, remark));
      });
    fill(found, parts.length > 0 ? parts : element("p.aside", "No device matches."));
  };
  show();
  return [withProperties(element("div.tools", tools, search), { oninput: show }), found];
}

function advice(label, { reason, notes, fixes, vuid }, tone = label) {
  return element(`div.advice.${tone}`, badge(tone, label), reason, element("ul",
    notes.map((note) => element("li", note)),
    fixes.map((fix) => element("li", "fix: ", element("code", fix))),
    vuid && element("li.aside", vuid)));
}

function declaration(image) {
  const stated = Object.entries(image.members).filter(([, value]) => !DEFAULT_MEMBERS.has(value));
  return element("dl",
    image.label !== image.name && [element("dt", "name"), element("dd", element("code", image.name))],
    stated.map(([member, value]) => [element("dt", member), element("dd", element("code", value))]));
}

function openImage(image, chosen) {
  const own = [...image.lostOn.keys()];
  const target = chosen ?? own.reduce((a, b) => (image.lostOn.get(b) > image.lostOn.get(a) ? b : a), own[0]);
  const option = (t) => withProperties(element("option", `${t.name} (${number(image.lostOn.get(t))} of ${number(t.devices.length)} lost)`), { value: t.index, selected: t === target });
  const select = withProperties(element("select", own.map(option)), { id: "target", ariaLabel: "Target" });
  const current = () => {
    const among = targets[select.value].devices;
    const results = resultsOn(image, targets[select.value]);
    const sections = groupBy(among, (device) => results[device.kind.index]).map(([result, devices]) => ({
      verdict: result.verdict,
      reason: result.verdict === "Supported" ? dotted(`Supported with ${pick(result)}`, result.bytes && size(result.bytes)) : `${result.verdict}: ${reasonOf(result)}`,
      devices,
    }));
    return { sections, among };
  };
  const sources = element("ul.sources", image.sources.map((source) => element("li", element("code", source))));
  openSheet(image.label, badge(image.verdict),
    declaration(image),
    image.askedFirst && element("p", "The program asked the driver about its format before creating it."),
    image.copies > 1 && element("p", `This stands for ${count(image.copies, "image")}${image.memory > 0 ? `, with ${size(image.memory)} of texels` : ""}.`),
    image.notes.map((note) => element("p", note)),
    image.sources.length > 0 && withProperties(element("details", element("summary", count(image.sources.length, "source")), sources), { open: image.sources.length <= 5 }),
    image.findings.map((finding) => advice(finding.verdict, finding)),
    image.hints.map((hint) => advice(`Hint (${hint.kind})`, hint, "Hint")),
    target && finder(current, select));
}

function openDevices(target, name, among) {
  const REASONS = { Supported: "Every image passes", Unproven: "An image is Unproven", Unsupported: "An image is Unsupported", Invalid: "An image is Invalid" };
  const sections = groupBy(among, (device) => device.kind.verdict).map(([verdict, devices]) => ({ verdict, reason: REASONS[verdict], devices }));
  const remark = ({ kind }) => kind.failing.length > 0 && element("small", "lost to ",
    few(kind.failing.map((image, i) => element("span", i > 0 && ", ", button("link", () => openImage(image, target), image.label))), 4, "image"));
  const counts = reach(among);
  openSheet([name, element("small", target.name)], badge(counts.worst, percent(counts)),
    bar(counts),
    element("p.aside", `${number(counts.Supported)} of ${count(counts.total, "device")} run every image. A share counts device models, not players.`),
    finder(() => ({ sections, among, remark })));
}
