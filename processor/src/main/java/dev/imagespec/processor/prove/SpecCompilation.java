package dev.imagespec.processor.prove;

import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.processor.local.LocalGpuException;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.read.MalformedSpecException;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.read.SpecReader;
import dev.imagespec.processor.read.UnresolvedMemberException;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.MessageLocation.Level;
import dev.imagespec.processor.source.OptionNames;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The processor's work in one compilation. Each annotated type is read, checked and written as it
 * arrives. After the last round, {@link #finish} checks the shares, writes the report and prints
 * the messages.
 */
public final class SpecCompilation implements AutoCloseable {
  /** A type whose annotation has an unresolved member, which a later round may resolve. */
  private record UnresolvedType(
      SourceType type, String annotation, String member, MessageLocation location) {}

  private final HostCompiler compiler;
  private final DeferredMessages messages = new DeferredMessages();
  private final GeneratedClassOutput classes;
  private final List<UnresolvedType> unresolved = new ArrayList<>();

  /** Null if the options have an error. Every spec is then refused. */
  private final @Nullable ConfiguredChecks checks;

  /** The parts that need valid options. The report is null unless the options ask for one. */
  private record ConfiguredChecks(
      ProcessorSetup setup,
      SpecDiagnostics diagnostics,
      ShareCheck shares,
      @Nullable ReportUpdater report) {}

  /** Reads the options and resolves the targets. Call it in the compiler's first round. */
  public SpecCompilation(HostCompiler compiler) {
    this.compiler = compiler;
    classes = new GeneratedClassOutput(compiler, messages);
    ProcessorSetup setup = ProcessorSetup.readOptions(compiler, messages);
    checks = setup == null ? null : createChecks(setup);
  }

  private ConfiguredChecks createChecks(ProcessorSetup setup) {
    Path folder = setup.options.report();
    return new ConfiguredChecks(
        setup,
        new SpecDiagnostics(setup, messages),
        new ShareCheck(compiler, setup, messages),
        folder == null ? null : new ReportUpdater(folder, compiler, messages));
  }

  /**
   * Removes deleted specs from the report. This is all that a compilation without specs has to do.
   */
  public static void removeDeletedSpecsFromReport(HostCompiler compiler) {
    if (hasStaleReport(compiler)) {
      try (SpecCompilation build = new SpecCompilation(compiler)) {
        build.writeReport();
        build.messages.print();
      }
    }
  }

  private static boolean hasStaleReport(HostCompiler compiler) {
    try {
      Path folder =
          compiler.options().containsKey(OptionNames.REPORT)
              ? ProcessorOptions.parse(compiler.options(), "").report()
              : null;
      return folder != null && ReportUpdater.isStale(folder, compiler);
    } catch (IllegalArgumentException reportedOnceThereIsASpec) {
      return false;
    }
  }

  /** Ends a round, after its last type was added, by giving its classes to the compiler. */
  public void endRound() {
    classes.flush();
  }

  /** Starts a round by reading again the types that the last round could not resolve. */
  public void startRound() {
    List<UnresolvedType> waiting = List.copyOf(unresolved);
    unresolved.clear();
    for (UnresolvedType entry : waiting) {
      add(entry.type().current(), entry.annotation());
    }
  }

  /**
   * Reads, checks and writes a type that has one of our annotations, given by its qualified name.
   */
  public void add(SourceType type, String annotation) {
    try {
      if (annotation.equals(RuntimeTypeNames.IMAGE_SET)) {
        addSet(type);
      } else {
        addSpec(type);
      }
    } catch (UnresolvedMemberException e) {
      unresolved.add(
          new UnresolvedType(type, annotation, e.member(), type.locate(annotation, e.member())));
    } catch (MalformedSpecException e) {
      messages.addProblem(
          type.qualifiedName() + ": " + e.getMessage(), type.locate(annotation, e.member()));
    }
  }

  /**
   * Reports an annotation on something that cannot have a generated class.
   *
   * @param what how to name that thing in the message, such as "the field x"
   */
  public void refuseMisplaced(String annotation, String what, MessageLocation location) {
    messages.add(
        Level.ERROR,
        RuntimeTypeNames.MESSAGE_TAG
            + RuntimeTypeNames.asWritten(annotation)
            + " goes on an interface, class, record or enum, not on "
            + what
            + "; move it to a type of its own",
        location);
  }

  private void addSpec(SourceType type) throws UnresolvedMemberException, MalformedSpecException {
    DeclaredSpec declared = SpecReader.read(type);
    if (declared == null) {
      throw new UnresolvedMemberException("annotation");
    }
    if (checks == null || !prove(declared, checks)) {
      classes.writeStandIn(declared);
    }
  }

  /**
   * Checks a spec, and writes its class if it does not fail the build. Returns whether it did so.
   */
  private boolean prove(DeclaredSpec declared, ConfiguredChecks checks) {
    List<ResolvedTarget> targets = checks.setup().targetsOf(declared);
    if (targets.isEmpty()) {
      return false;
    }
    try {
      SpecDiagnostics.CheckedSpec result = checks.diagnostics().check(declared, targets);
      checks.shares().add(declared, targets);
      if (checks.report() != null) {
        checks.report().add(result);
      }
      boolean passes = checks.diagnostics().show(result);
      if (passes) {
        classes.writeSpecClass(declared, targets, result.findings().isEmpty());
      }
      return passes;
    } catch (LocalGpuException e) {
      messages.addProblem(e.getMessage(), declared.locate(""));
      return false;
    }
  }

  private void addSet(SourceType type) throws UnresolvedMemberException, MalformedSpecException {
    SetReader.Contents set = SetReader.read(type);
    classes.writeSetClass(type, set);
    if (checks != null) {
      ShareCheck shares = checks.shares();
      reportingGpuFailure(() -> shares.add(type, set));
    }
  }

  /** Ends the compilation. It checks the shares, writes the report and prints every message. */
  public void finish() {
    for (UnresolvedType entry : unresolved) {
      reportUnresolved(entry);
    }
    classes.flush();
    if (checks != null) {
      reportingGpuFailure(checks.shares()::finish);
    }
    writeReport();
    messages.print();
  }

  private void writeReport() {
    ConfiguredChecks known = checks;
    ReportUpdater report = known == null ? null : known.report();
    if (known != null && report != null) {
      reportingGpuFailure(() -> report.addPreviouslyCompiled(known.setup(), known.diagnostics()));
      report.write();
    }
  }

  /** Runs a step that may query the local GPU, and turns a failure of the driver into a message. */
  private void reportingGpuFailure(Runnable step) {
    try {
      step.run();
    } catch (LocalGpuException e) {
      messages.addProblem(e.getMessage(), compiler.noLocation());
    }
  }

  /**
   * Reports a type that no round could resolve. Under KSP this is only a warning, for the reason
   * that {@code UnprovedClassWriter} gives.
   */
  private void reportUnresolved(UnresolvedType entry) {
    boolean later = compiler.reportsUnresolvedNamesLater();
    messages.addProblem(
        later ? Level.WARNING : Level.ERROR,
        entry.type().qualifiedName()
            + " is not proved, because its "
            + entry.member()
            + " is missing or does not resolve to constants",
        entry.location());
    if (later) {
      classes.writeUnprovedClass(entry.type(), entry.annotation());
    }
  }

  @Override
  public void close() {
    classes.close();
    if (checks != null) {
      checks.setup().close();
    }
  }
}
