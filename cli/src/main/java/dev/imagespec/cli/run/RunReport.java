package dev.imagespec.cli.run;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.cli.run.demand.RunDemands;
import dev.imagespec.cli.run.demand.RunTargets;
import dev.imagespec.cli.run.fallback.ImageDeclarations.Declaration;
import dev.imagespec.cli.run.output.RunResult;
import dev.imagespec.cli.run.output.RunResultJson;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.io.AtomicFile;
import dev.imagespec.internal.observe.NamedImage;
import dev.imagespec.internal.observe.ObservedSource;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.ReportEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The result of a search, with the files that {@code --report} asks for. */
public final class RunReport {
  private final RunResult result;
  private final RunTargets targets;
  private final ProgramRun first;
  private final List<Declaration> declarations;

  RunReport(
      RunResult result, RunTargets targets, ProgramRun first, List<Declaration> declarations) {
    this.result = result;
    this.targets = targets;
    this.first = first;
    this.declarations = declarations;
  }

  public RunResult result() {
    return result;
  }

  /**
   * Writes the report and {@code ObservedImages.java} into a folder that exists.
   *
   * @return the list of targets on which that file compiles, or "" if there is none
   */
  public String write(Path folder) throws IOException {
    List<Spec> required =
        declarations.stream()
            .filter(declaration -> !declaration.optional())
            .map(Declaration::spec)
            .filter(Objects::nonNull)
            .filter(RunReport::isValid)
            .toList();
    DeclarationTargets search =
        new DeclarationTargets(targets, RunDemands.atStart(first), required);
    List<ResolvedTarget> shown =
        result.targets().stream().map(search::withoutDeclined).distinct().toList();
    String targetList =
        shown.stream()
            .flatMap(target -> search.withReachedShare(target).stream())
            .collect(Collectors.joining(","));

    ImageReport report = new ImageReport();
    ObservedSource source = new ObservedSource();
    if (!targetList.isEmpty()) {
      source.comment("These specs compile with -Aimagespec.targets=" + targetList);
    }
    for (Declaration declaration : declarations) {
      add(declaration, shown, report, source);
    }
    report.run(
        json -> {
          RunResultJson.write(json, result);
          json.writeStringField("specTargets", targetList);
        });
    AtomicFile.replace(folder.resolve(ObservedSource.FILE), source.text().getBytes(US_ASCII));
    report.write(folder, List.of());
    return targetList;
  }

  private static void add(
      Declaration declaration,
      List<ResolvedTarget> targets,
      ImageReport report,
      ObservedSource source) {
    NamedImage named = declaration.named();
    Spec spec = declaration.spec();
    if (spec == null) {
      source.add(named, null, List.of(), false);
      return;
    }
    List<Finding> findings = SpecFindings.check(spec, targets);
    List<String> remarks = new ArrayList<>();
    if (declaration.optional()) {
      remarks.add("The program also works without this image.");
    }
    if (Verdict.of(findings) == Verdict.INVALID) {
      findings.forEach(
          finding -> remarks.add("[" + finding.verdict().label() + "] " + finding.reason()));
    }
    source.add(named, isValid(spec) ? spec : null, remarks, declaration.optional());
    report.add(
        new ReportEntry(named.name(), spec, targets, findings)
            .optional(declaration.optional())
            .sources(named.sources())
            .copies(Math.max(1, named.image().copies().mostAlive()))
            .bytes(named.image().copies().mostBytes()));
  }

  /** A spec that no device could create would not compile, whatever the target. */
  private static boolean isValid(Spec spec) {
    return Verdict.of(SpecFindings.check(spec, List.of())) != Verdict.INVALID;
  }
}
