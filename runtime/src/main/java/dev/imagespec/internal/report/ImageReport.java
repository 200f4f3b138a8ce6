package dev.imagespec.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.io.AtomicFile;
import dev.imagespec.internal.json.JsonOutput;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.EquivalentDevices;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gathers images with their results on every device, and writes them as JSON and as a page. It is
 * not thread-safe.
 */
public final class ImageReport {
  public static final String HTML = "imagespec-report.html";
  public static final String JSON = "imagespec-report.json";

  private static final int MAX_ROWS_KEPT = 4096;

  /** An entry with its row on each of its targets. */
  record CheckedEntry(ReportEntry entry, Map<ReportColumns, ReportRow> rows) {}

  /** All that a row depends on. */
  private record RowKey(List<Spec> specs, FurtherDemands further, ReportColumns columns) {}

  private final Map<ResolvedTarget, ReportColumns> targets = new LinkedHashMap<>();

  /**
   * For each target on which a swapchain was checked, the columns that also tell surfaces apart.
   */
  private final Map<ReportColumns, ReportColumns> withSurfaces = new HashMap<>();

  private final Map<String, CheckedEntry> images = new TreeMap<>();
  private final Map<RowKey, ReportRow> knownRows = new HashMap<>();
  private final Map<ReportCell, ReportCell> knownCells = new HashMap<>();
  private final Map<ResolvedTarget, StartupSummary> startups = new HashMap<>();
  private @Nullable EnabledAtStart enabled;
  private JsonOutput.@Nullable Members run;

  /**
   * Adds an image in place of any of the same name. It is checked at once, because a local GPU may
   * be closed by the time the report is written.
   */
  public void add(ReportEntry entry) {
    Map<ReportColumns, ReportRow> rows = new LinkedHashMap<>();
    for (ResolvedTarget target : entry.targets) {
      ReportColumns columns = targets.computeIfAbsent(target, ReportColumns::new);
      if (entry.specs.get(0).isSwapchain()) {
        columns =
            withSurfaces.computeIfAbsent(
                columns, plain -> new ReportColumns(SurfaceTargets.attach(target)));
      }
      RowKey key = new RowKey(List.copyOf(entry.specs), entry.further, columns);
      rows.put(columns, knownRows.computeIfAbsent(key, this::checkRow));
    }
    images.put(entry.name, new CheckedEntry(entry, rows));
  }

  private ReportRow checkRow(RowKey key) {
    IdentityHashMap<Device, ReportCell> cells =
        EquivalentDevices.resultOnEach(
            key.specs().get(0),
            key.columns().target,
            device ->
                knownCells.computeIfAbsent(
                    ReportCell.check(key.specs(), device, key.further()), first -> first));
    return new ReportRow(key.columns().distinctDevices.stream().map(cells::get).toList());
  }

  /** States what the observed run enabled. */
  public void enabled(EnabledAtStart value) {
    enabled = value;
  }

  /** Adds the result of {@code imagespec run}, which the page then shows first. */
  public void run(JsonOutput.Members members) {
    run = members;
  }

  /** States how that fits a target, which then appears in the report even without an image. */
  public void startup(ResolvedTarget target, StartupSummary summary) {
    targets.computeIfAbsent(target, ReportColumns::new);
    startups.put(target, summary);
  }

  /** Removes all content. The results are kept, so that adding the same images again is quick. */
  public void clear() {
    images.clear();
    startups.clear();
    enabled = null;
    if (knownRows.size() > MAX_ROWS_KEPT) {
      knownRows.clear();
      knownCells.clear();
    }
  }

  /** Returns what the images reach together on each target. */
  public List<TargetTotals> totals() {
    return List.copyOf(totalsByColumns(onFinestColumns()).values());
  }

  private Map<ReportColumns, TargetTotals> totalsByColumns(List<CheckedEntry> entries) {
    Map<ReportColumns, TargetTotals> totals = new LinkedHashMap<>();
    targets.forEach(
        (target, plain) -> {
          ReportColumns columns = finest(plain);
          StartupSummary startup = startups.get(target);
          if (startup != null || entries.stream().anyMatch(e -> e.rows().containsKey(columns))) {
            totals.put(
                columns,
                new TargetTotals(
                    target,
                    countCovered(columns, entries, entry -> !entry.optional),
                    countCovered(columns, entries, entry -> !entry.optional && !entry.askedFirst),
                    startup));
          }
        });
    return totals;
  }

  private static int countCovered(
      ReportColumns columns, List<CheckedEntry> entries, Predicate<ReportEntry> counts) {
    return columns.countCovered(
        entries.stream()
            .filter(checked -> counts.test(checked.entry()))
            .map(checked -> checked.rows().get(columns))
            .filter(Objects::nonNull)
            .toList());
  }

  /**
   * Replaces both files, each in one step.
   *
   * @param problems errors that belong to no image
   */
  public void write(Path folder, List<String> problems) throws IOException {
    for (Map.Entry<String, String> file : files(problems).entrySet()) {
      AtomicFile.replace(folder.resolve(file.getKey()), file.getValue().getBytes(UTF_8));
    }
  }

  /** Returns the text of both files by name. It is ASCII, so a writer's encoding cannot harm it. */
  public Map<String, String> files(List<String> problems) throws IOException {
    List<CheckedEntry> entries = onFinestColumns();
    ReportJson json = new ReportJson(totalsByColumns(entries), entries, enabled, run, problems);
    return new TreeMap<>(Map.of(JSON, json.forFile(), HTML, ReportPage.render(json.forPage())));
  }

  private ReportColumns finest(ReportColumns columns) {
    return withSurfaces.getOrDefault(columns, columns);
  }

  /**
   * All rows of a target must have the same columns. If a swapchain was checked on it, the rows of
   * the ordinary images are therefore converted to the columns that tell surfaces apart.
   */
  private List<CheckedEntry> onFinestColumns() {
    List<CheckedEntry> entries = new ArrayList<>();
    for (CheckedEntry image : images.values()) {
      Map<ReportColumns, ReportRow> rows = new LinkedHashMap<>();
      image.rows().forEach((own, row) -> rows.put(finest(own), finest(own).convert(row, own)));
      entries.add(new CheckedEntry(image.entry(), rows));
    }
    return entries;
  }
}
