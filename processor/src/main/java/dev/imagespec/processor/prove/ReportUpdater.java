package dev.imagespec.processor.prove;

import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.ReportEntry;
import dev.imagespec.internal.text.FailureText;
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
 * Writes a report that covers the whole program, although a compilation may be of only some files,
 * or of only the tests. The report lists the specs of this compilation, and those of the previous
 * report that still exist.
 */
final class ReportUpdater {
  private final Path folder;
  private final HostCompiler compiler;
  private final DeferredMessages messages;
  private final Map<String, Set<String>> previousHintKinds;
  private final ImageReport report = new ImageReport();
  private final Set<String> addedNames = new HashSet<>();

  ReportUpdater(Path folder, HostCompiler compiler, DeferredMessages messages) {
    this.folder = folder;
    this.compiler = compiler;
    this.messages = messages;
    previousHintKinds = PreviousReport.read(folder);
  }

  void add(SpecDiagnostics.CheckedSpec checked) {
    DeclaredSpec declared = checked.declared();
    String name = declared.type().qualifiedName();
    addedNames.add(name);
    List<Hint> hints = checked.hints();
    Set<String> shown = previousHintKinds.get(name);
    if (shown != null && !hints.isEmpty() && !declared.type().hasSource()) {
      // A class file does not keep @SuppressWarnings. Only the previous report still shows which
      // hints the source suppresses.
      hints = hints.stream().filter(hint -> shown.contains(hint.kind())).toList();
    }
    report.add(
        new ReportEntry(name, declared.spec(), checked.targets(), checked.findings())
            .optional(declared.optional())
            .hints(hints));
  }

  /** Returns whether the report in a folder lists a spec that no longer exists. */
  static boolean isStale(Path folder, HostCompiler compiler) {
    return PreviousReport.read(folder).keySet().stream()
        .anyMatch(name -> PreviouslyCompiledSpecs.find(compiler, name) == null);
  }

  /** Checks and adds the specs of the previous report that this compilation was not given. */
  void addPreviouslyCompiled(ProcessorSetup setup, SpecDiagnostics diagnostics) {
    for (String name : previousHintKinds.keySet()) {
      DeclaredSpec declared =
          addedNames.contains(name) ? null : PreviouslyCompiledSpecs.find(compiler, name);
      if (declared != null) {
        List<ResolvedTarget> targets = setup.targetsOf(declared);
        if (!targets.isEmpty()) {
          add(diagnostics.check(declared, targets));
        }
      }
    }
  }

  void write() {
    try {
      report.write(folder, messages.problems());
    } catch (IOException e) {
      messages.addProblem(
          "cannot write the report to "
              + folder
              + " ("
              + FailureText.describe(e)
              + "); give "
              + compiler.optionPrefix()
              + OptionNames.REPORT
              + " a folder that can be written",
          compiler.noLocation());
    }
  }
}
