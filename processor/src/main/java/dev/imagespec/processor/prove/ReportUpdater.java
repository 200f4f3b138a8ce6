package dev.imagespec.processor.prove;

import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.ReportEntry;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.OptionNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the report true to the program. It has this compilation's specs, and those of the last
 * report that still exist, since a compilation may be of some files only, or of the tests.
 */
final class ReportUpdater {
  private final Path folder;
  private final HostCompiler compiler;
  private final DeferredMessages messages;
  private final Map<String, Set<String>> last;
  private final ImageReport report = new ImageReport();
  private final Set<String> names = new HashSet<>();

  ReportUpdater(Path folder, HostCompiler compiler, DeferredMessages messages) {
    this.folder = folder;
    this.compiler = compiler;
    this.messages = messages;
    last = PreviousReport.read(folder);
  }

  void add(SpecDiagnostics.Result result) {
    DeclaredSpec image = result.image();
    String name = image.type().qualifiedName();
    names.add(name);
    List<Hint> hints = result.hints();
    Set<String> shown = last.get(name);
    if (shown != null && !hints.isEmpty() && !image.type().hasSource()) {
      // Only the last report still knows which of them its source suppresses.
      hints = hints.stream().filter(hint -> shown.contains(hint.kind())).toList();
    }
    report.add(
        new ReportEntry(name, image.spec(), result.targets(), result.findings())
            .optional(image.optional())
            .hints(hints));
  }

  /** Whether the report in a folder has an image that exists no more. */
  static boolean isStale(Path folder, HostCompiler compiler) {
    return PreviousReport.read(folder).keySet().stream()
        .anyMatch(name -> PreviouslyCompiledSpecs.find(compiler, name) == null);
  }

  void addUnseen(ProcessorSetup setup, SpecDiagnostics judge) {
    for (String name : last.keySet()) {
      DeclaredSpec image =
          names.contains(name) ? null : PreviouslyCompiledSpecs.find(compiler, name);
      if (image != null) {
        List<ResolvedTarget> targets = setup.targetsOf(image);
        if (!targets.isEmpty()) {
          add(judge.check(image, targets));
        }
      }
    }
  }

  void write() {
    try {
      report.write(folder, messages.problems());
    } catch (IOException e) {
      messages.problem(
          "cannot write the report to "
              + folder
              + " ("
              + e.getMessage()
              + "); give "
              + compiler.optionPrefix()
              + OptionNames.REPORT
              + " a folder that can be written",
          compiler.nowhere());
    }
  }
}
