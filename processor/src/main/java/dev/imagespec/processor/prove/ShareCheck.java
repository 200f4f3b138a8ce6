package dev.imagespec.processor.prove;

import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.share.GameImageTally;
import dev.imagespec.internal.share.GameShare;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.MessageLocation.Level;
import dev.imagespec.processor.source.RuntimeTypeNames;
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
final class ShareCheck {
  /** An image, with where and in which language to speak of it. */
  private record Counted(MessageLocation place, boolean isKotlin) {}

  private final HostCompiler compiler;
  private final ProcessorSetup setup;
  private final DeferredMessages messages;
  private final GameImageTally tally = new GameImageTally();
  private final Set<String> seen = new HashSet<>();
  private final Set<String> ledger = new TreeSet<>();
  private final Map<String, Counted> counted = new HashMap<>();

  ShareCheck(HostCompiler compiler, ProcessorSetup setup, DeferredMessages messages) {
    this.compiler = compiler;
    this.setup = setup;
    this.messages = messages;
  }

  void add(DeclaredSpec image, List<ResolvedTarget> targets) {
    seen.add(image.type().qualifiedName());
    if (count(image, targets)) {
      ledger.add(image.type().qualifiedName());
    }
  }

  /** A set is how the specs of other modules come to count, for as long as it lists them. */
  void add(SourceType type, SetReader.Contents set) {
    seen.add(type.qualifiedName());
    for (DeclaredSpec image : set.images()) {
      if (image.targets().isEmpty() && count(image, setup.targets)) {
        ledger.add(type.qualifiedName());
      }
    }
  }

  /** Returns whether an image counts, which an optional one never does. */
  private boolean count(DeclaredSpec image, List<ResolvedTarget> targets) {
    List<ResolvedTarget> shared = withShare(targets);
    if (image.optional() || shared.isEmpty()) {
      return false;
    }
    String name = image.type().qualifiedName();
    if (!counted.containsKey(name)) {
      tally.add(name, image.spec(), shared);
      MessageLocation place = image.type().hasSource() ? image.place("format") : compiler.nowhere();
      counted.put(name, new Counted(place, image.type().isKotlin()));
    }
    return true;
  }

  private static List<ResolvedTarget> withShare(List<ResolvedTarget> targets) {
    List<ResolvedTarget> shared = new ArrayList<>();
    for (ResolvedTarget target : targets) {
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
              + HostCompiler.LEDGER
              + " among the compiler's output ("
              + e.getMessage()
              + "), and a share needs it to count every spec",
          compiler.nowhere());
    }
    for (GameShare reach : tally.reaches()) {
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
          RuntimeTypeNames.TAG
              + "the share leaves out "
              + WordLists.and(hidden)
              + ", compiled earlier into the same folder; put that folder on the class path, or"
              + " clean it and compile everything",
          compiler.nowhere());
    }
  }

  private void addUnseen(SourceType type) {
    DeclaredSpec image = PreviouslyCompiledSpecs.spec(type);
    SetReader.Contents set = PreviouslyCompiledSpecs.set(type);
    if (image != null) {
      add(image, setup.targetsOf(image));
    } else if (set != null) {
      add(type, set);
    }
  }

  private void show(GameShare reach) {
    Counted dearest = reach.costs().isEmpty() ? null : counted.get(reach.costs().get(0).name());
    Level level = level(reach);
    String text = reach.message();
    messages.add(
        level,
        dearest != null && dearest.isKotlin() ? KotlinSyntax.respell(text) : text,
        dearest == null || level == Level.NOTE ? compiler.nowhere() : dearest.place());
  }

  private Level level(GameShare reach) {
    if (reach.holds()) {
      return Level.NOTE;
    }
    boolean tolerated =
        setup.options.unprovenWarns()
            && TargetCoverage.losing(reach.target(), device -> refuses(reach, device))
                .reachesShare();
    // An image that misses the share by itself has said so, and one cause gives one error.
    GameShare.Cost dearest = reach.costs().get(0);
    if (!dearest.coverage().reachesShare() && messages.hasErrorAbout(dearest.name())) {
      return Level.NOTE;
    }
    return tolerated ? Level.WARNING : Level.ERROR;
  }

  private static boolean refuses(GameShare reach, Device device) {
    return reach.costs().stream()
        .filter(cost -> !cost.coverage().covers(device))
        .flatMap(cost -> SpecCheck.faults(cost.alternatives().get(0), device).stream())
        .anyMatch(fault -> fault.verdict() != Verdict.UNPROVEN);
  }
}
