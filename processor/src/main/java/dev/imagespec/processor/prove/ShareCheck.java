package dev.imagespec.processor.prove;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.share.GameImageTally;
import dev.imagespec.internal.share.GameShare;
import dev.imagespec.internal.text.FailureText;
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
 * Checks that all specs together reach the share of each target that has one, such as
 * "gpuinfo-pc:share=99". A device counts only if it supports every spec that is not optional.
 *
 * <p>A compilation may be of only some files. Each one therefore leaves a list of the specs that it
 * counted in the compiler's output. The next one reads the listed specs that it was not given from
 * their class files.
 */
final class ShareCheck {
  /** Where a message about a counted spec is shown, and in which language. */
  private record CountedSpec(MessageLocation location, MemberSyntax syntax) {}

  private final HostCompiler compiler;
  private final ProcessorSetup setup;
  private final DeferredMessages messages;
  private final GameImageTally tally = new GameImageTally();
  private final Set<String> addedTypes = new HashSet<>();
  private final Set<String> specList = new TreeSet<>();
  private final Map<String, CountedSpec> counted = new HashMap<>();

  ShareCheck(HostCompiler compiler, ProcessorSetup setup, DeferredMessages messages) {
    this.compiler = compiler;
    this.setup = setup;
    this.messages = messages;
  }

  void add(DeclaredSpec image, List<ResolvedTarget> targets) {
    addedTypes.add(image.type().qualifiedName());
    if (count(image, targets)) {
      specList.add(image.type().qualifiedName());
    }
  }

  /**
   * Counts the specs of a set. This is how specs of other modules count, for as long as a set lists
   * them.
   */
  void add(SourceType type, SetReader.Contents set) {
    addedTypes.add(type.qualifiedName());
    for (DeclaredSpec image : set.specs()) {
      if (image.targets().isEmpty() && count(image, setup.targets)) {
        specList.add(type.qualifiedName());
      }
    }
  }

  /**
   * Counts a spec on those of its targets that have a share, and returns false if it is optional or
   * there are none.
   */
  private boolean count(DeclaredSpec image, List<ResolvedTarget> targets) {
    List<ResolvedTarget> shared = withShare(targets);
    if (image.optional() || shared.isEmpty()) {
      return false;
    }
    String name = image.type().qualifiedName();
    if (!counted.containsKey(name)) {
      tally.add(name, image.spec(), shared);
      MessageLocation location =
          image.type().hasSource() ? image.locate("format") : compiler.noLocation();
      counted.put(name, new CountedSpec(location, KotlinSyntax.orJava(image.type())));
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

  /**
   * Adds the specs of earlier compilations, and then reports for each target whether its share is
   * reached.
   */
  void finish() {
    if (counted.isEmpty() && withShare(setup.targets).isEmpty()) {
      return;
    }
    try {
      addPreviouslyCompiled();
      compiler.writeSpecList(List.copyOf(specList));
    } catch (IOException e) {
      messages.addProblem(
          "cannot keep "
              + HostCompiler.SPEC_LIST
              + " among the compiler's output ("
              + FailureText.describe(e)
              + "), and a share needs it to count every spec",
          compiler.noLocation());
    }
    for (GameShare reach : tally.shares()) {
      show(reach);
    }
  }

  private void addPreviouslyCompiled() throws IOException {
    List<String> notOnClassPath = new ArrayList<>();
    for (String name : compiler.readSpecList()) {
      if (addedTypes.contains(name)) {
        continue;
      }
      SourceType type = compiler.find(name);
      if (type != null) {
        addPreviouslyCompiled(type);
      } else if (compiler.isInOutput(name)) {
        notOnClassPath.add(name);
      }
    }
    specList.addAll(notOnClassPath);
    if (!notOnClassPath.isEmpty()) {
      messages.add(
          Level.WARNING,
          RuntimeTypeNames.MESSAGE_TAG
              + "the share leaves out "
              + WordLists.and(notOnClassPath)
              + ", compiled earlier into the same folder; put that folder on the class path, or"
              + " clean it and compile everything",
          compiler.noLocation());
    }
  }

  private void addPreviouslyCompiled(SourceType type) {
    DeclaredSpec image = PreviouslyCompiledSpecs.spec(type);
    SetReader.Contents set = PreviouslyCompiledSpecs.set(type);
    if (image != null) {
      add(image, setup.targetsOf(image));
    } else if (set != null) {
      add(type, set);
    }
  }

  private void show(GameShare reach) {
    CountedSpec costliest =
        reach.costs().isEmpty() ? null : counted.get(reach.costs().get(0).name());
    Level level = level(reach);

    messages.add(
        level,
        reach.message(name -> requireNonNull(counted.get(name)).syntax()),
        costliest == null || level == Level.NOTE ? compiler.noLocation() : costliest.location());
  }

  private Level level(GameShare reach) {
    if (reach.isReached()) {
      return Level.NOTE;
    }
    boolean tolerated =
        setup.options.unprovenIsWarning()
            && TargetCoverage.losing(reach.target(), device -> refuses(reach, device))
                .reachesShare();
    // A spec that misses the share by itself already has an error, and one cause should give only
    // one.
    GameShare.ImageCoverage costliest = reach.costs().get(0);
    if (!costliest.coverage().reachesShare() && messages.hasErrorAbout(costliest.name())) {
      return Level.NOTE;
    }
    return tolerated ? Level.WARNING : Level.ERROR;
  }

  /**
   * Returns whether a device really refuses one of the specs, as opposed to leaving it Unproven.
   */
  private static boolean refuses(GameShare reach, Device device) {
    return reach.costs().stream()
        .filter(cost -> !cost.coverage().covers(device))
        .flatMap(cost -> SpecCheck.faults(cost.alternatives().get(0), device).stream())
        .anyMatch(fault -> fault.verdict() != Verdict.UNPROVEN);
  }
}
