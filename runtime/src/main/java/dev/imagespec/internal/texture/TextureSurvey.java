package dev.imagespec.internal.texture;

import dev.imagespec.Finding;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.ReportEntry;
import dev.imagespec.internal.share.GameImageTally;
import dev.imagespec.internal.share.GameShare;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A game's texture files, judged on its targets. */
public final class TextureSurvey {
  private static final int MOST_NAMED = 50;

  /** One file. Its encodings are all the files of its texture, itself among them. */
  public record Judged(
      TextureScan.Found found, List<Finding> findings, List<TextureScan.Found> encodings) {}

  private final TextureScan scan;
  private final TextureUse use;
  private final List<ResolvedTarget> targets;
  private final Collection<TextureGroup> kinds;
  private final List<Judged> files = new ArrayList<>();
  private @Nullable List<GameShare> reaches;

  /** The progress counts the distinct images. */
  public TextureSurvey(
      TextureScan scan,
      AlternativeEncodings encodings,
      TextureUse use,
      List<ResolvedTarget> targets,
      TextureScan.Progress progress) {
    this.scan = scan;
    this.use = use;
    this.targets = targets;
    Map<List<TextureContent>, TextureGroup> byContent = new LinkedHashMap<>();
    for (List<TextureScan.Found> texture : encodings.group(scan.textures())) {
      List<TextureContent> contents = new ArrayList<>(texture.size());
      texture.forEach(file -> contents.add(file.header().content()));
      byContent.computeIfAbsent(contents, TextureGroup::new).textures.add(texture);
    }
    kinds = byContent.values();
    TextureChecker judge = new TextureChecker(use, targets);
    IdentityHashMap<TextureScan.Found, Judged> judged =
        new IdentityHashMap<>(scan.textures().size());
    int done = 0;
    for (TextureGroup kind : kinds) {
      kind.specs = judge.specs(kind.encodings);
      kind.findings = judge.findings(kind.encodings);
      for (List<TextureScan.Found> texture : kind.textures) {
        for (int i = 0; i < texture.size(); i++) {
          judged.put(texture.get(i), new Judged(texture.get(i), kind.findings.get(i), texture));
        }
      }
      progress.show(++done, kinds.size());
    }
    scan.textures().forEach(found -> files.add(judged.get(found)));
  }

  public List<Judged> files() {
    return files;
  }

  /** How many devices of each target take all the textures together. */
  public List<GameShare> reaches() {
    if (reaches == null) {
      GameImageTally tally = new GameImageTally();
      kinds.forEach(kind -> tally.add(kind.name(), kind.specs, targets));
      reaches = tally.reaches();
    }
    return reaches;
  }

  /** The reaches under a share. Without one, textures that each hold also hold together. */
  private Stream<GameShare> shares() {
    return targets.stream().anyMatch(target -> target.share() < 100)
        ? reaches().stream().filter(reach -> reach.target().share() < 100)
        : Stream.of();
  }

  /** Whether all that could be read holds, each alone and all together. */
  public boolean holds() {
    return files.stream().allMatch(file -> file.findings().isEmpty())
        && shares().allMatch(GameShare::holds);
  }

  /** One line for each file that gives no texture. */
  public List<String> errors() {
    return scan.errors().entrySet().stream()
        .map(e -> show(e.getKey()) + ": " + e.getValue())
        .toList();
  }

  /** One message for the files that fail alike, worst first, and one for each target's share. */
  public List<String> messages() {
    Map<Finding, List<Path>> alike = new LinkedHashMap<>();
    for (Judged file : files) {
      for (Finding finding : file.findings()) {
        alike.computeIfAbsent(finding, f -> new ArrayList<>()).add(file.found().file());
      }
    }
    return Stream.concat(
            alike.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Finding::verdict).reversed()))
                .map(e -> message(e.getKey(), e.getValue())),
            shares().map(this::message))
        .toList();
  }

  /** The share's summary, with an artist's fixes in place of an annotation's. */
  private String message(GameShare reach) {
    StringBuilder text = new StringBuilder(reach.summary());
    if (!reach.holds() && files.stream().allMatch(file -> file.findings().isEmpty())) {
      GameShare.Cost dearest = reach.costs().get(0);
      List<GameShare.Cost> others = reach.costs().subList(1, reach.costs().size());
      ResolvedTarget left =
          TargetSubset.keep(
              reach.target(), d -> others.stream().allMatch(c -> c.coverage().covers(d)));
      boolean enough = left.members().size() >= TargetSubset.needed(reach.target());
      kinds.stream()
          .filter(kind -> enough && kind.name().equals(dearest.name()))
          .flatMap(kind -> new TextureChecker(use, List.of(left)).fixes(kind.encodings).stream())
          .forEach(
              fix -> text.append("\n    fix for ").append(dearest.name()).append(": ").append(fix));
    }
    return text.toString();
  }

  private static String message(Finding finding, List<Path> paths) {
    if (paths.size() == 1) {
      return finding.message(show(paths.get(0)));
    }
    StringBuilder text = new StringBuilder(finding.message(paths.size() + " files"));
    paths.stream().limit(MOST_NAMED).forEach(p -> text.append("\n    file: ").append(show(p)));
    if (paths.size() > MOST_NAMED) {
      text.append("\n    and ").append(paths.size() - MOST_NAMED).append(" more files");
    }
    return text.toString();
  }

  /** Returns "12 texture files checked, 3 refused; 2 other files passed over". */
  public String summary() {
    long failing = files.stream().filter(file -> !file.findings().isEmpty()).count();
    int unread = scan.errors().size();
    int others = scan.passedOver();
    return count(files.size(), "texture file")
        + " checked, "
        + (failing == 0 ? "none" : failing)
        + " refused"
        + (unread == 0 ? "" : "; " + unread + " unreadable")
        + (others == 0 ? "" : "; " + count(others, "other file") + " passed over");
  }

  private static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }

  /** A path on one line, with nothing in it that a terminal would obey. */
  public static String show(Path file) {
    return file.toString().replaceAll("\\p{Cc}", "?");
  }

  /** The bytes of all texels on each device of a target, before a driver's padding. */
  public LongSummaryStatistics bytes(ResolvedTarget target) {
    return target.devices().stream()
        .mapToLong(device -> (long) kinds.stream().mapToDouble(kind -> kind.bytes(device)).sum())
        .summaryStatistics();
  }

  /** A report with one entry for the textures that are alike. */
  public ImageReport report() {
    ImageReport report = new ImageReport();
    for (TextureGroup kind : kinds) {
      List<Finding> findings = kind.findings.stream().flatMap(List::stream).distinct().toList();
      report.add(
          new ReportEntry(kind.name(), kind.specs.get(0), targets, findings)
              .alternatives(kind.specs.subList(1, kind.specs.size()))
              .copies(kind.textures.size())
              .notes(kind.encodings.stream().map(TextureContent::text).toList())
              .sources(
                  kind.textures.stream().flatMap(List::stream).map(f -> show(f.file())).toList()));
    }
    return report;
  }
}
