// The report's data, and the sums that the page shows.
const report = JSON.parse(document.getElementById("data").textContent);
const VERDICTS = ["Supported", "Unproven", "Unsupported", "Invalid"];
const MARKS = { Supported: "✓", Unproven: "?", Unsupported: "✗", Invalid: "!" };
const worse = (a, b) => (VERDICTS.indexOf(a) >= VERDICTS.indexOf(b) ? a : b);
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const byName = new Intl.Collator("en", { numeric: true }).compare;

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    const name = key(item);
    groups.get(name)?.push(item) ?? groups.set(name, [item]);
  }
  return [...groups];
}

/** How many of some devices have each verdict. */
function tally(devices, verdictOf) {
  const counts = { total: devices.length, worst: "Supported", Supported: 0, Unproven: 0, Unsupported: 0, Invalid: 0 };
  for (const device of devices) {
    counts[verdictOf(device)] += 1;
  }
  counts.worst = VERDICTS.findLast((verdict) => counts[verdict] > 0) ?? "Supported";
  counts.lost = counts.total - counts.Supported;
  return counts;
}

/** The tally of the whole game. */
const reach = (devices) => tally(devices, (device) => device.kind.verdict);

/** An image's result for each kind of device in a target, or nothing if that is not its target. */
const resultsOn = (image, target) => report.rows[image.rows[target.index]]?.map((cell) => report.results[cell]);

const bytesOf = (image, result) => image.bytes ?? (result.bytes ?? 0) * (image.copies ?? 1);

// Devices that answer alike are of one kind, and only kinds have results.
const targets = report.targets.map((target, index) => {
  const kinds = [];
  const devices = target.members.map(([name, detail, group, kind]) => {
    const [system, vendor, family] = report.groups[group];
    kinds[kind] ??= { index: kind, count: 0, verdict: "Supported", failing: [], bytes: 0 };
    kinds[kind].count += 1;
    return { name, detail, system, vendor, family, kind: kinds[kind] };
  });
  return { ...target, index, kinds, devices, images: [] };
});

const images = report.images;
for (const image of images) {
  Object.assign(image, { lost: 0, memory: image.bytes ?? 0, lostOn: new Map() });
  for (const target of targets) {
    const results = resultsOn(image, target);
    if (results === undefined) {
      continue;
    }
    let lost = 0;
    target.kinds.forEach((kind) => {
      const result = results[kind.index];
      kind.bytes += bytesOf(image, result);
      image.memory = Math.max(image.memory, bytesOf(image, result));
      if (result.verdict !== "Supported") {
        lost += kind.count;
        if (!image.optional) {
          kind.failing.push(image);
          kind.verdict = worse(kind.verdict, result.verdict);
        }
      }
    });
    image.lost += lost;
    image.lostOn.set(target, lost);
    target.images.push(image);
  }
}

// A label leaves out the folder that all files share, or a Java package unless that makes two alike.
let folder = images[0]?.name.match(/^.*[\\/]/)?.[0] ?? "";
while (!images.every((image) => image.name.startsWith(folder))) {
  folder = folder.replace(/[^\\/]*[\\/]$/, "");
}
const shortName = (image) => image.name.slice(folder.length).replace(/^([a-z]\w*\.)+(?=[A-Z][\w$]*[a-z][\w$.]*$)/, "");
for (const [name, alike] of groupBy(images, shortName)) {
  alike.forEach((image) => (image.label = alike.length === 1 ? name : image.name));
}
