// The result of "imagespec run": on which devices the program works, and what happens on the others.
const RUN_TONES = { covered: "Supported", failing: "Unsupported", undecided: "Unproven", declined: "Declined" };
const RUN_MARKS = { covered: "✓", failing: "✗", undecided: "?", declined: "–" };

const runBadge = (outcome, text = outcome) => element(`span.badge.${RUN_TONES[outcome]}`, `${RUN_MARKS[outcome]} ${text}`);
const logLink = (run) => withProperties(element("a.link", `run ${run.number}`), { href: `runs/run-${run.number}.log`, title: "The program's output" });

/** The bar leaves out the declined devices, as the share does. */
function runHeadline(target) {
  const counts = { total: target.devices - target.declined, Supported: target.covered, Unproven: target.undecided, Unsupported: target.failing, Invalid: 0 };
  const verdict = target.holds ? "Supported" : "Unsupported";
  const wanted = target.share < 100 && `${target.share}% wanted`;
  return element("div.run-headline",
    element("h2", breakable(target.name)),
    element(`strong.toned.${verdict}`, `${MARKS[verdict]} ${counts.total > 0 ? percent(counts) : "no device"}`),
    bar(counts, target.share),
    element("p",
      Object.keys(RUN_TONES).filter((outcome) => target[outcome] > 0).map((outcome) => runBadge(outcome, `${number(target[outcome])} ${outcome}`)),
      element("span.aside", dotted(`of ${count(target.devices, "device model")}`, wanted))));
}

function runGroupTitle(group) {
  const devices = count(group.devices.length, "device");
  return {
    covered: group.fallback ? `↓ Works through a fallback on ${devices}` : `✓ Works on ${devices}`,
    failing: `✗ Fails on ${devices}`,
    undecided: `? Undecided on ${devices}`,
    declined: `– Declines ${devices}`,
  }[group.outcome];
}

function runFinding(image) {
  return element("div.run-finding",
    image.findings.map((finding) => [
      element("p", element("b", `[${finding.verdict}] ${image.name}: `), finding.reason),
      finding.fixes.map((fix) => element("p", "Fix: ", element("code", fix))),
    ]),
    image.callers.map((frame) => element("small", "at ", breakable(frame))));
}

/** The names are added when the list is first opened, since a fleet has thousands. */
function runDeviceList(group) {
  const names = element("ul.sources");
  const ontoggle = () => fill(names, [...group.devices].sort(byName).map((name) => element("li", name)));
  return withProperties(element("details", element("summary.aside", group.summary), names), { ontoggle });
}

function runGroup(group) {
  const run = report.run.runs[group.run - 1];
  const lacks = group.lacks.map((name) => element("code", name));
  return element(`div.run-group.${RUN_TONES[group.outcome]}.${group.outcome}`,
    element("h3.toned", runGroupTitle(group), run && logLink(run)),
    runDeviceList(group),
    group.fallbacks.map((fallback) => element("p", element("b", `${fallback.image}: `), fallback.change,
      fallback.devices < group.devices.length && element("small", `on ${count(fallback.devices, "device")}: ${fallback.summary} · `, logLink(report.run.runs[fallback.run - 1])))),
    lacks.length > 0 && element("div.run-lacks", group.outcome === "covered" ? "It does without " : "They lack ", few(lacks, 6, "name")),
    group.images.map(runFinding),
    group.explanation && element("p", group.explanation),
    group.output.length > 0 && element("pre", group.output.join("\n")),
    group.outcome !== "covered" && group.repeat && element("p.run-repeat", element("span.aside", "Repeat it with "), element("code", group.repeat)));
}

function runRow(run) {
  return element("li", logLink(run), element("span", run.device, element("small", `${run.seconds} s`)), runBadge(run.outcome));
}

/** A class path can fill a screen, and the ends of a command say most. */
const shortened = (text) => (text.length > 120 ? `${text.slice(0, 50)} … ${text.slice(-60)}` : text);

function showRun() {
  const { command, targets: runTargets, runs, specTargets } = report.run;
  byId("run").hidden = false;
  fill(byId("summary"), element("span", `${count(runs.length, "run")} of`), withProperties(element("code", shortened(command)), { title: command }));
  document.querySelector("#filters").after(element("p.aside.run-specs",
    "These are the specs of ", withProperties(element("a.link", "ObservedImages.java"), { href: "ObservedImages.java" }),
    ", with the fallbacks that were seen. Here each device takes the first one that it supports, which the program may not do.",
    specTargets && [" The file compiles with ", element("code", `-Aimagespec.targets=${specTargets}`)]));
  fill(byId("run"),
    element("div.run-targets", runTargets.map((target) => element("div.panel", runHeadline(target), target.groups.map(runGroup)))),
    element("div.panel",
      element("h2", "Runs"),
      element("ul.run-list", runs.map(runRow)),
      element("p.aside", "The first run is on the real GPU. A share counts device models, not players, and leaves out those that the program declines. Only what was played is seen.")));
}
