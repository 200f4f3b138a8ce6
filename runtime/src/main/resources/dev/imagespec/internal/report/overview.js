// The top of the page: what the whole game reaches on each target, where it loses, and why.
const NO_VENDOR = "Other";

function showSummary() {
  const verdicts = groupBy(images, (image) => image.verdict).sort(([a], [b]) => VERDICTS.indexOf(b) - VERDICTS.indexOf(a));
  const copies = sum(images, (image) => image.copies);
  const hints = sum(images, (image) => image.hints.length);
  const memory = sum(images, (image) => image.memory);
  const unsized = images.filter((image) => image.memory === 0).length;
  fill(byId("summary"),
    element("span", `${count(copies, "image")}${copies > images.length ? ` of ${count(images.length, "kind")}` : ""} on ${count(targets.length, "target")}`),
    verdicts.map(([verdict, some]) => badge(verdict, `${number(some.length)} ${verdict}`)),
    hints > 0 && badge("Hint", count(hints, "hint")),
    memory > 0 && element("span.aside", `${size(memory)} of texels${unsized > 0 ? `, and ${count(unsized, copies > images.length ? "kind" : "image")} of unknown size` : ""}`));
}

function targetRow(target) {
  const counts = reach(target.devices);
  const required = target.images.filter((image) => !image.optional);
  const tone = target.holds ? "Supported" : counts.worst;
  const headline = (text) => [element("b", breakable(target.name)), element(`strong.toned.${tone}`, `${MARKS[tone]} ${text}`)];
  const passing = required.filter((image) => image.lostOn.get(target) === 0).length;
  return button("target", () => choose(target),
    counts.total === 1
      ? [headline(counts.worst), element("small", `${number(passing)} of ${count(required.length, required.some((image) => image.copies > 1) ? "kind" : "image")} pass`)]
      : [headline(percent(counts)), bar(counts, target.share),
        element("small", dotted(`${number(counts.Supported)} of ${count(counts.total, "device")}`, losses(counts))),
        target.coveredWithoutAskedFirst > target.covered && element("small",
          `At most ${percent({ Supported: target.coveredWithoutAskedFirst, total: counts.total })} if the images marked “asked first” have fallbacks`)]);
}

function groupCells(name, devices) {
  const counts = reach(devices);
  return [element("span", name), bar(counts), element("span", percent(counts)), element("small", `of ${number(counts.total)}`)];
}

const groupRow = (target, name, devices) => button("group", () => openDevices(target, name, devices), groupCells(name, devices));

/** Groups devices. The groups that lose most come first, and then the largest ones. */
function ranked(devices, key) {
  return groupBy(devices, key)
    .map(([name, some]) => ({ name, some, lost: reach(some).lost }))
    .sort((a, b) => b.lost - a.lost || b.some.length - a.some.length);
}

function vendorRow(target, { name, some, lost }, room) {
  const families = ranked(some, (device) => device.family || NO_VENDOR);
  if (families.length === 1) {
    const family = some[0].family;
    return groupRow(target, family.includes(name) ? family : `${name} ${family}`.trim(), some);
  }
  const rows = families.map((family) => groupRow(target, family.name, family.some));
  room.rows -= lost > 0 ? rows.length : 0;
  return withProperties(element("details", element("summary.group", groupCells(name, some)), rows), { open: lost > 0 && room.rows >= 0 });
}

function showMakers(target) {
  const systems = ranked(target.devices, (device) => device.system || NO_VENDOR);
  const vendors = ranked(target.devices, (device) => device.vendor || NO_VENDOR);
  // Vendors that lose devices start unfolded, as far as there is room.
  const room = { rows: 7 };
  byId("makers").hidden = target.devices.length === 1;
  fill(byId("makers"),
    element("h2", "By vendor and family", element("small", target.name)),
    few(vendors.map((vendor) => vendorRow(target, vendor, room)), 7, "vendor"),
    systems.length > 1 && [element("h3", "By system"), systems.map(({ name, some }) => groupRow(target, name, some))],
    button("link.more", () => openDevices(target, "All devices", target.devices), "Find a device"));
}

function costRow(target, image) {
  const results = resultsOn(image, target);
  const counts = tally(target.devices, (device) => results[device.kind.index].verdict);
  const alone = sum(target.kinds.filter((kind) => kind.failing.length === 1 && kind.failing[0] === image), (kind) => kind.count);
  const single = counts.total === 1;
  return button("cost", () => openImage(image, target),
    element("b", image.label),
    single ? badge(counts.worst) : element(`b.toned.${counts.worst}`, `−${count(counts.lost, "device")}`),
    element("small", single ? reasonOf(results[0]) : dotted(list(image.format), image.askedFirst && "asked first", alone > 0 && `mending it alone wins back ${number(alone)}`)));
}

function showCosts(target) {
  const costly = target.images
    .filter((image) => !image.optional && image.lostOn.get(target) > 0)
    .sort((a, b) => b.lostOn.get(target) - a.lostOn.get(target));
  const memory = target.kinds.filter((kind) => kind.failing.length === 0 && kind.bytes > 0).map((kind) => kind.bytes);
  const range = memory.length > 0 && [...new Set([Math.min(...memory), Math.max(...memory)].map(size))].join(" to ");
  const showFailing = () => {
    byId("verdict").value = "failing";
    turnTo(0);
    byId("images").scrollIntoView();
  };
  fill(byId("costs"),
    element("h2", target.devices.length === 1 ? "Images that fail" : "Images that cost most", element("small", target.name)),
    costly.length === 0 && element("p", "None: every required image passes here."),
    costly.slice(0, 5).map((image) => costRow(target, image)),
    costly.length > 5 && button("link.more", showFailing, `${count(costly.length - 5, "more image")}`),
    range && element("p.aside", `On a device that runs them all, the images of known size take ${range}.`));
}

function choose(target) {
  [...byId("targets").children].forEach((row, index) => row.setAttribute("aria-pressed", index === target.index));
  showMakers(target);
  showCosts(target);
  showStartup(target);
}

function showOverview() {
  fill(byId("targets"), targets.map(targetRow));
  // The page opens on the target that needs most attention.
  const urgency = (target) => (target.holds ? 0 : 1) + 1 - 1 / (1 + target.devices.length - target.covered);
  choose(targets.reduce((a, b) => (urgency(b) > urgency(a) ? b : a)));
}
