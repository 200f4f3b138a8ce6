package dev.imagespec.internal.report;

import dev.imagespec.Finding;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One image of a report. Its setters are for use before it is added. */
public final class Entry {
  final String name;
  final List<Spec> specs = new ArrayList<>();
  final List<Devices> targets;
  final List<Finding> findings;
  boolean optional;
  List<Hint> hints = List.of();
  List<String> sources = List.of();
  List<String> notes = List.of();
  long bytes;
  int copies = 1;
  @Nullable Function<Device, List<Fault>> needs;

  /** The findings are those that the user was shown. */
  public Entry(String name, Spec spec, List<? extends Devices> targets, List<Finding> findings) {
    this.name = name;
    this.targets = List.copyOf(targets);
    this.findings = List.copyOf(findings);
    specs.add(spec);
  }

  /** An optional image costs the game no device. */
  public Entry optional(boolean value) {
    optional = value;
    return this;
  }

  public Entry hints(List<Hint> value) {
    hints = List.copyOf(value);
    return this;
  }

  /** Where the image comes from: files, or the calling code. */
  public Entry sources(List<String> value) {
    sources = List.copyOf(value);
    return this;
  }

  public Entry notes(List<String> value) {
    notes = List.copyOf(value);
    return this;
  }

  /** The memory of all its sources on any device, in place of what follows from the spec. */
  public Entry bytes(long value) {
    bytes = value;
    return this;
  }

  /** How many such images there are, by which each device's memory is multiplied. */
  public Entry copies(int value) {
    copies = value;
    return this;
  }

  /** Other encodings of the image. A device takes the first that holds. */
  public Entry alternatives(List<Spec> others) {
    specs.addAll(others);
    return this;
  }

  /** A device's faults beyond those of the spec, such as those of a view. */
  public Entry alsoNeeds(Function<Device, List<Fault>> value) {
    needs = value;
    return this;
  }
}
