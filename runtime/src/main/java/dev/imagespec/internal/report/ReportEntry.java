package dev.imagespec.internal.report;

import dev.imagespec.Finding;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One image of a report. Its setters are for use before it is added. */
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
  @Nullable Function<Device, List<RuleFault>> needs;

  /** The findings are those that the user was shown. */
  public ReportEntry(
      String name, Spec spec, List<? extends ResolvedTarget> targets, List<Finding> findings) {
    this.name = name;
    this.targets = List.copyOf(targets);
    this.findings = List.copyOf(findings);
    specs.add(spec);
  }

  /** An optional image costs the game no device. */
  public ReportEntry optional(boolean value) {
    optional = value;
    return this;
  }

  public ReportEntry hints(List<Hint> value) {
    hints = List.copyOf(value);
    return this;
  }

  /** Where the image comes from: files, or the calling code. */
  public ReportEntry sources(List<String> value) {
    sources = List.copyOf(value);
    return this;
  }

  public ReportEntry notes(List<String> value) {
    notes = List.copyOf(value);
    return this;
  }

  /** The memory of all its sources on any device, in place of what follows from the spec. */
  public ReportEntry bytes(long value) {
    bytes = value;
    return this;
  }

  /** How many such images there are, by which each device's memory is multiplied. */
  public ReportEntry copies(int value) {
    copies = value;
    return this;
  }

  /** Other encodings of the image. A device takes the first that holds. */
  public ReportEntry alternatives(List<Spec> others) {
    specs.addAll(others);
    return this;
  }

  /** A device's faults beyond those of the spec, such as those of a view. */
  public ReportEntry alsoNeeds(Function<Device, List<RuleFault>> value) {
    needs = value;
    return this;
  }
}
