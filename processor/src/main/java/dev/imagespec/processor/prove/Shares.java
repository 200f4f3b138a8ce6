package dev.imagespec.processor.prove;

import dev.imagespec.Verdict;
import dev.imagespec.internal.check.Coverage;
import dev.imagespec.internal.check.Reach;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.Tally;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.text.Words;
import dev.imagespec.processor.read.Declared;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.source.Api;
import dev.imagespec.processor.source.Compiler;
import dev.imagespec.processor.source.Place;
import dev.imagespec.processor.source.Place.Level;
import dev.imagespec.processor.source.SourceType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Judges all images together on each target that has a share. A compilation may be of some files
 * only, so it leaves a ledger of the specs that it counted, and the next one reads those that it
 * was not given from their classes.
 */
final class Shares {
  /** An image, with where and in which language to speak of it. */
  private record Counted(Place place, boolean isKotlin) {}

  private final Compiler compiler;
  private final Setup setup;
  private final Messages messages;
  private final Tally tally = new Tally();
  private final Set<String> seen = new HashSet<>();
  private final Set<String> ledger = new TreeSet<>();
  private final Map<String, Counted> counted = new HashMap<>();

  Shares(Compiler compiler, Setup setup, Messages messages) {
    this.compiler = compiler;
    this.setup = setup;
    this.messages = messages;
  }

  void add(Declared image, List<Devices> targets) {
    seen.add(image.type().qualifiedName());
    if (count(image, targets)) {
      ledger.add(image.type().qualifiedName());
    }
  }

  /** A set is how the specs of other modules come to count, for as long as it lists them. */
  void add(SourceType type, SetReader.Contents set) {
    seen.add(type.qualifiedName());
    for (Declared image : set.images()) {
      if (image.targets().isEmpty() && count(image, setup.targets)) {
        ledger.add(type.qualifiedName());
      }
    }
  }

  /** Returns whether an image counts, which an optional one never does. */
  private boolean count(Declared image, List<Devices> targets) {
    List<Devices> shared = withShare(targets);
    if (image.optional() || shared.isEmpty()) {
      return false;
    }
    String name = image.type().qualifiedName();
    if (!counted.containsKey(name)) {
      tally.add(name, image.spec(), shared);
      Place place = image.type().hasSource() ? image.place("format") : compiler.nowhere();
      counted.put(name, new Counted(place, image.type().isKotlin()));
    }
    return true;
  }

  private static List<Devices> withShare(List<Devices> targets) {
    List<Devices> shared = new ArrayList<>();
    for (Devices target : targets) {
      if (target.share() < 100) {
        shared.add(target);
      }
    }
    return shared;
  }

  /** Adds the specs of earlier compilations, and says what each target's share comes to. */
  void finish() {
    if (counted.isEmpty() && withShare(setup.targets).isEmpty()) {
      return;
    }
    try {
      addUnseen();
      compiler.writeLedger(List.copyOf(ledger));
    } catch (IOException e) {
      messages.problem(
          "cannot keep "
              + Compiler.LEDGER
              + " among the compiler's output ("
              + e.getMessage()
              + "), and a share needs it to count every spec",
          compiler.nowhere());
    }
    for (Reach reach : tally.reaches()) {
      show(reach);
    }
  }

  private void addUnseen() throws IOException {
    List<String> hidden = new ArrayList<>();
    for (String name : compiler.readLedger()) {
      if (seen.contains(name)) {
        continue;
      }
      SourceType type = compiler.find(name);
      if (type != null) {
        addUnseen(type);
      } else if (compiler.isInOutput(name)) {
        hidden.add(name);
      }
    }
    ledger.addAll(hidden);
    if (!hidden.isEmpty()) {
      messages.add(
          Level.WARNING,
          Api.TAG
              + "the share leaves out "
              + Words.and(hidden)
              + ", compiled earlier into the same folder; put that folder on the class path, or"
              + " clean it and compile everything",
          compiler.nowhere());
    }
  }

  private void addUnseen(SourceType type) {
    Declared image = Unseen.spec(type);
    SetReader.Contents set = Unseen.set(type);
    if (image != null) {
      add(image, setup.targetsOf(image));
    } else if (set != null) {
      add(type, set);
    }
  }

  private void show(Reach reach) {
    Counted dearest = reach.costs().isEmpty() ? null : counted.get(reach.costs().get(0).name());
    Level level = level(reach);
    String text = reach.message();
    messages.add(
        level,
        dearest != null && dearest.isKotlin() ? KotlinSyntax.of(text) : text,
        dearest == null || level == Level.NOTE ? compiler.nowhere() : dearest.place());
  }

  private Level level(Reach reach) {
    if (reach.holds()) {
      return Level.NOTE;
    }
    boolean tolerated =
        setup.options.unprovenWarns()
            && Coverage.losing(reach.target(), device -> refuses(reach, device)).reachesShare();
    // An image that misses the share by itself has said so, and one cause gives one error.
    Reach.Cost dearest = reach.costs().get(0);
    if (!dearest.coverage().reachesShare() && messages.hasErrorAbout(dearest.name())) {
      return Level.NOTE;
    }
    return tolerated ? Level.WARNING : Level.ERROR;
  }

  private static boolean refuses(Reach reach, Device device) {
    return reach.costs().stream()
        .filter(cost -> !cost.coverage().covers(device))
        .flatMap(cost -> SpecCheck.faults(cost.alternatives().get(0), device).stream())
        .anyMatch(fault -> fault.verdict() != Verdict.UNPROVEN);
  }
}
