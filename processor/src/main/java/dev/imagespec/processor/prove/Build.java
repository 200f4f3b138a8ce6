package dev.imagespec.processor.prove;

import dev.imagespec.internal.model.Devices;
import dev.imagespec.processor.local.LocalGpuException;
import dev.imagespec.processor.read.Declared;
import dev.imagespec.processor.read.Malformed;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.read.SpecReader;
import dev.imagespec.processor.read.Unresolved;
import dev.imagespec.processor.source.Api;
import dev.imagespec.processor.source.Compiler;
import dev.imagespec.processor.source.OptionNames;
import dev.imagespec.processor.source.Place;
import dev.imagespec.processor.source.Place.Level;
import dev.imagespec.processor.source.SourceType;
import dev.imagespec.processor.write.ClassDoc;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One compilation: each spec is read, checked and written, and at the end all is reported. */
public final class Build implements AutoCloseable {
  /** A type with a member that a later round may resolve. */
  private record Deferred(SourceType type, String annotation, String member, Place place) {}

  private final Compiler compiler;
  private final Messages messages = new Messages();
  private final Classes classes;
  private final List<Deferred> deferred = new ArrayList<>();

  /** Null after an error in the options, when every spec is refused. */
  private final @Nullable Stages stages;

  private record Stages(Setup setup, Judge judge, Shares shares, @Nullable Reporting reporting) {}

  /** Starts in the compiler's first round. */
  public Build(Compiler compiler) {
    this.compiler = compiler;
    classes = new Classes(compiler, messages);
    Setup setup = Setup.of(compiler, messages);
    stages = setup == null ? null : stages(setup);
  }

  private Stages stages(Setup setup) {
    Path folder = setup.options.report();
    return new Stages(
        setup,
        new Judge(setup, messages),
        new Shares(compiler, setup, messages),
        folder == null ? null : new Reporting(folder, compiler, messages));
  }

  /** All that a compilation without any spec has to do: take the removed ones off the report. */
  public static void mendReport(Compiler compiler) {
    if (hasStaleReport(compiler)) {
      try (Build build = new Build(compiler)) {
        build.report();
        build.messages.print();
      }
    }
  }

  private static boolean hasStaleReport(Compiler compiler) {
    try {
      Path folder =
          compiler.options().containsKey(OptionNames.REPORT)
              ? Options.parse(compiler.options(), "").report()
              : null;
      return folder != null && Reporting.isStale(folder, compiler);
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

  /** Takes a type with {@link Api#SPEC} or {@link Api#SET}. */
  public void add(SourceType type, String annotation) {
    try {
      if (annotation.equals(Api.SET)) {
        addSet(type);
      } else {
        addSpec(type);
      }
    } catch (Unresolved e) {
      deferred.add(new Deferred(type, annotation, e.member(), type.place(annotation, e.member())));
    } catch (Malformed e) {
      messages.problem(
          type.qualifiedName() + ": " + e.getMessage(), type.place(annotation, e.member()));
    }
  }

  /** Refuses an annotation on what can have no class, such as "the field x". */
  public void misplaced(String annotation, String what, Place place) {
    messages.add(
        Level.ERROR,
        Api.TAG
            + Api.written(annotation)
            + " goes on an interface, class, record or enum, not on "
            + what
            + "; move it to a type of its own",
        place);
  }

  private void addSpec(SourceType type) throws Unresolved, Malformed {
    Declared image = SpecReader.read(type);
    if (image == null) {
      throw new Unresolved("annotation");
    }
    if (stages == null || !prove(image, stages)) {
      classes.standIn(image);
    }
  }

  private boolean prove(Declared image, Stages stages) {
    List<Devices> targets = stages.setup().targetsOf(image);
    if (targets.isEmpty()) {
      return false;
    }
    try {
      Judge.Result result = stages.judge().check(image, targets);
      stages.shares().add(image, targets);
      if (stages.reporting() != null) {
        stages.reporting().add(result);
      }
      boolean passes = stages.judge().show(result);
      if (passes) {
        classes.image(image, ClassDoc.of(image, targets, result.findings().isEmpty()));
      }
      return passes;
    } catch (LocalGpuException e) {
      messages.problem(e.getMessage(), image.place(""));
      return false;
    }
  }

  private void addSet(SourceType type) throws Unresolved, Malformed {
    SetReader.Contents set = SetReader.read(type);
    classes.set(type, set);
    if (stages != null) {
      Shares shares = stages.shares();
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
    Reporting reporting = known == null ? null : known.reporting();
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
