package dev.imagespec.internal.report;

import dev.imagespec.Finding;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.List;

/** One image of a report. Its setters must be called before it is added. */
public final class ReportEntry {
  final String name;
  final List<Spec> specs = new ArrayList<>();
  final List<ResolvedTarget> targets;
  final List<Finding> findings;
  boolean optional;
  List<Hint> hints = List.of();
  List<String> sources = List.of();
  List<String> notes = List.of();
  long bytes;
  int copies = 1;
  boolean askedFirst;
  FurtherDemands further = FurtherDemands.NONE;

  /** Takes the findings as the user was shown them. */
  public ReportEntry(
      String name, Spec spec, List<? extends ResolvedTarget> targets, List<Finding> findings) {
    this.name = name;
    this.targets = List.copyOf(targets);
    this.findings = List.copyOf(findings);
    specs.add(spec);
  }

  /** Sets whether the game can do without the image, which then does not lower a target's share. */
  public ReportEntry optional(boolean value) {
    optional = value;
    return this;
  }

  public ReportEntry hints(List<Hint> value) {
    hints = List.copyOf(value);
    return this;
  }

  /** Sets where the image comes from: texture files, or places in the code. */
  public ReportEntry sources(List<String> value) {
    sources = List.copyOf(value);
    return this;
  }

  public ReportEntry notes(List<String> value) {
    notes = List.copyOf(value);
    return this;
  }

  /** Sets the memory of all copies together. With 0, the memory follows from the spec. */
  public ReportEntry bytes(long value) {
    bytes = value;
    return this;
  }

  /** Sets for how many alike images this entry stands. */
  public ReportEntry copies(int value) {
    copies = value;
    return this;
  }

  /** Adds other encodings of the image. A device takes the first one that it supports. */
  public ReportEntry alternatives(List<Spec> others) {
    specs.addAll(others);
    return this;
  }

  /** Sets whether the program asked its driver about the format before it created the image. */
  public ReportEntry askedFirst(boolean value) {
    askedFirst = value;
    return this;
  }

  /** Sets what the image needs of a device beyond its spec. */
  public ReportEntry alsoNeeds(FurtherDemands value) {
    further = value;
    return this;
  }
}
