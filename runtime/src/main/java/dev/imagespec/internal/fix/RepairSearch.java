package dev.imagespec.internal.fix;

import dev.imagespec.Verdict;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Edits a spec, one fault after the other, until it passes.
 *
 * <p>The search takes the worst fault and asks {@link SpecEdits} for the kinds of change that might
 * mend it. The first change of each kind that makes the whole spec pass is a result. If there is
 * none, it goes on from each change that made progress, by removing that fault or by leaving fewer
 * faults. For example, an {@code R8G8B8_UNORM} image with {@code mipLevels = 0} first gets one
 * level, and then a fallback format. Every result has been checked on all targets.
 */
final class RepairSearch {
  private static final int MOST_FIXES = 2;
  private static final int MOST_STEPS = 8;

  /** A hopeless spec gives up after this many checks. */
  private static final int MOST_CHECKS = 600;

  private final Spec original;
  private final FixVerifier verifier;
  private final boolean lessPrecise;
  private final int deadAlready;
  private int checks;

  RepairSearch(Spec original, FixVerifier verifier, boolean lessPrecise) {
    this.original = original;
    this.verifier = verifier;
    this.lessPrecise = lessPrecise;
    deadAlready = verifier.countDeadChoices(original);
  }

  /** Returns changed specs that pass, given the faults of the original. */
  List<Spec> search(List<RuleFault> faults) {
    return repair(original, faults, MOST_STEPS);
  }

  /**
   * Searches for a spec that has both a fallback format and fewer usages. Neither change seems to
   * make progress alone, so {@link #search} does not find it.
   */
  List<Spec> searchWithLessUsage(RuleFault fault) {
    checks = 0;
    for (Spec lighter : new SpecEdits(original, fault, verifier, edit -> true, false).usage()) {
      List<RuleFault> rest = checks > MOST_CHECKS ? List.of() : faults(lighter);
      List<Spec> found = rest.isEmpty() ? List.of() : repair(lighter, rest, 1);
      if (!found.isEmpty()) {
        return found.subList(0, 1);
      }
    }
    return List.of();
  }

  /**
   * Mends the first fault in each possible way, and goes on to the other faults if that is not
   * enough.
   */
  private List<Spec> repair(Spec spec, List<RuleFault> faults, int steps) {
    RuleFault fault = faults.get(0);
    List<Spec> fixed = new ArrayList<>();
    Map<Spec, List<RuleFault>> partial = new LinkedHashMap<>();
    Predicate<Spec> mends = edit -> faults(edit).stream().noneMatch(fault::isLike);
    for (List<Spec> alternatives : new SpecEdits(spec, fault, verifier, mends, lessPrecise).all()) {
      for (Spec edit : alternatives) {
        if (checks > MOST_CHECKS || fixed.size() == MOST_FIXES) {
          return fixed;
        }
        List<RuleFault> rest = faults(edit);
        if (rest.isEmpty() && verifier.countDeadChoices(edit) <= deadAlready) {
          fixed.add(edit);
          break;
        } else if (!rest.isEmpty()
            && (rest.stream().noneMatch(fault::isLike) || rest.size() < faults.size())) {
          partial.put(edit, rest);
        }
      }
    }
    for (Map.Entry<Spec, List<RuleFault>> step : partial.entrySet()) {
      if (fixed.isEmpty() && steps > 1) {
        repair(step.getKey(), step.getValue(), steps - 1).stream().limit(1).forEach(fixed::add);
      }
    }
    return fixed;
  }

  /** Returns the faults on every device. Invalid ones come first, and then those of the format. */
  List<RuleFault> faults(Spec spec) {
    checks++;
    List<RuleFault> faults = new ArrayList<>(verifier.faults(spec));
    faults.sort(
        Comparator.comparing((RuleFault f) -> f.verdict() != Verdict.INVALID)
            .thenComparing(f -> !f.formatLacks()));
    return faults;
  }
}
