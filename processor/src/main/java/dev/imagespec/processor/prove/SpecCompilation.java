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
import dev.imagespec.processor.write.CapabilityJavadoc;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One compilation: each spec is read, checked and written, and at the end all is reported. */
public final class SpecCompilation implements AutoCloseable {
  /** A type with a member that a later round may resolve. */
  private record Deferred(
      SourceType type, String annotation, String member, MessageLocation place) {}

  private final HostCompiler compiler;
  private final DeferredMessages messages = new DeferredMessages();
  private final GeneratedClassOutput classes;
  private final List<Deferred> deferred = new ArrayList<>();

  /** Null after an error in the options, when every spec is refused. */
  private final @Nullable Stages stages;

  private record Stages(
      ProcessorSetup setup,
      SpecDiagnostics judge,
      ShareCheck shares,
      @Nullable ReportUpdater reporting) {}

  /** Starts in the compiler's first round. */
  public SpecCompilation(HostCompiler compiler) {
    this.compiler = compiler;
    classes = new GeneratedClassOutput(compiler, messages);
    ProcessorSetup setup = ProcessorSetup.readOptions(compiler, messages);
    stages = setup == null ? null : stages(setup);
  }

  private Stages stages(ProcessorSetup setup) {
    Path folder = setup.options.report();
    return new Stages(
        setup,
        new SpecDiagnostics(setup, messages),
        new ShareCheck(compiler, setup, messages),
        folder == null ? null : new ReportUpdater(folder, compiler, messages));
  }

  /** All that a compilation without any spec has to do: take the removed ones off the report. */
  public static void mendReport(HostCompiler compiler) {
    if (hasStaleReport(compiler)) {
      try (SpecCompilation build = new SpecCompilation(compiler)) {
        build.report();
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

  /** Tries again what the last round could not resolve. */
  public void startRound() {
    List<Deferred> waiting = List.copyOf(deferred);
    deferred.clear();
    for (Deferred entry : waiting) {
      add(entry.type().current(), entry.annotation());
    }
  }

  /** Takes a type with {@link RuntimeTypeNames#SPEC} or {@link RuntimeTypeNames#SET}. */
  public void add(SourceType type, String annotation) {
    try {
      if (annotation.equals(RuntimeTypeNames.SET)) {
        addSet(type);
      } else {
        addSpec(type);
      }
    } catch (UnresolvedMemberException e) {
      deferred.add(new Deferred(type, annotation, e.member(), type.place(annotation, e.member())));
    } catch (MalformedSpecException e) {
      messages.problem(
          type.qualifiedName() + ": " + e.getMessage(), type.place(annotation, e.member()));
    }
  }

  /** Refuses an annotation on what can have no class, such as "the field x". */
  public void misplaced(String annotation, String what, MessageLocation place) {
    messages.add(
        Level.ERROR,
        RuntimeTypeNames.TAG
            + RuntimeTypeNames.written(annotation)
            + " goes on an interface, class, record or enum, not on "
            + what
            + "; move it to a type of its own",
        place);
  }

  private void addSpec(SourceType type) throws UnresolvedMemberException, MalformedSpecException {
    DeclaredSpec image = SpecReader.read(type);
    if (image == null) {
      throw new UnresolvedMemberException("annotation");
    }
    if (stages == null || !prove(image, stages)) {
      classes.standIn(image);
    }
  }

  private boolean prove(DeclaredSpec image, Stages stages) {
    List<ResolvedTarget> targets = stages.setup().targetsOf(image);
    if (targets.isEmpty()) {
      return false;
    }
    try {
      SpecDiagnostics.Result result = stages.judge().check(image, targets);
      stages.shares().add(image, targets);
      if (stages.reporting() != null) {
        stages.reporting().add(result);
      }
      boolean passes = stages.judge().show(result);
      if (passes) {
        classes.image(image, CapabilityJavadoc.write(image, targets, result.findings().isEmpty()));
      }
      return passes;
    } catch (LocalGpuException e) {
      messages.problem(e.getMessage(), image.place(""));
      return false;
    }
  }

  private void addSet(SourceType type) throws UnresolvedMemberException, MalformedSpecException {
    SetReader.Contents set = SetReader.read(type);
    classes.set(type, set);
    if (stages != null) {
      ShareCheck shares = stages.shares();
      askingGpus(() -> shares.add(type, set));
    }
  }

  /** Ends the compilation: writes the report, and prints every message. */
  public void finish() {
    for (Deferred entry : deferred) {
      giveUp(entry);
    }
    if (stages != null) {
      askingGpus(stages.shares()::finish);
    }
    report();
    messages.print();
  }

  private void report() {
    Stages known = stages;
    ReportUpdater reporting = known == null ? null : known.reporting();
    if (known != null && reporting != null) {
      askingGpus(() -> reporting.addUnseen(known.setup(), known.judge()));
      reporting.write();
    }
  }

  private void askingGpus(Runnable step) {
    try {
      step.run();
    } catch (LocalGpuException e) {
      messages.problem(e.getMessage(), compiler.nowhere());
    }
  }

  private void giveUp(Deferred entry) {
    boolean later = compiler.resolvesLater();
    messages.problem(
        later ? Level.WARNING : Level.ERROR,
        entry.type().qualifiedName()
            + " is not proved, because its "
            + entry.member()
            + " is missing or does not resolve to constants",
        entry.place());
    if (later) {
      classes.unproved(entry.type(), entry.annotation());
    }
  }

  @Override
  public void close() {
    if (stages != null) {
      stages.setup().close();
    }
  }
}
