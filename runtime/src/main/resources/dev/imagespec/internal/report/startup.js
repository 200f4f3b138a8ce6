// What the observed run enabled, and which devices of the chosen target have all of it.

function copyButton(text) {
  const copy = button("link", async () => {
    await navigator.clipboard.writeText(text);
    fill(copy, "Copied");
  }, "Copy");
  return navigator.clipboard !== undefined && copy;
}

function enabledList({ gpu, vulkan, extensions, features }) {
  const names = (title, some) => some.length > 0 && element("p", element("b", `${title}: `), some.join(", "));
  return element("details.enabled",
    element("summary", `Vulkan ${vulkan}, ${count(extensions.length, "extension")} and ${count(features.length, "feature")}`),
    gpu && names("GPU", [gpu]), names("Extensions", extensions), names("Features", features));
}

function showStartup(target) {
  const panel = byId("startup");
  panel.hidden = report.enabled === undefined || target.lacking === undefined;
  if (panel.hidden) {
    return;
  }
  const total = target.devices.length;
  const headline = total === 1
    ? (target.startable === 1 ? "This target has all of it." : "This target does not have all of it.")
    : [element("b", percent({ Supported: target.startable, total })), ` of the devices have all of it: ${number(target.startable)} of ${number(total)}.`];
  const costs = target.lacking.map(({ name, devices }) =>
    element("li", element("code", breakable(name)), total > 1 && element("span", `−${count(devices, "device")}`)));
  fill(panel,
    element("h2", "What this run enabled", element("small", target.name)),
    element("div", element("p", headline), enabledList(report.enabled),
      target.lacking.length > 0 && element("p.aside", "Many engines enable whatever the GPU offers, so the shares above do not leave the other devices out.")),
    element("div", costs.length > 0 && element("ul.lacking", few(costs, 4, "demand"))),
    element("div", target.filter && [
      element("p", "If the program requires all of it, check this target instead: ", copyButton(target.filter)),
      element("code.filter", breakable(target.filter))]));
}
