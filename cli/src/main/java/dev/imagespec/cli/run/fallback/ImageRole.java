package dev.imagespec.cli.run.fallback;

import dev.imagespec.cli.run.demand.ObservedImageDemand;
import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.internal.observe.ObservedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One job that an image does in the program, such as being the depth buffer, with the image that
 * did it in each run.
 */
public final class ImageRole {
  /** What the program chose in one run. */
  record Choice(ProgramRun run, ObservedImage image) {
    /** Whether the device of this choice's run could have had another choice instead. */
    boolean couldHaveBeen(Choice other) {
      RunDevice device = run.device();
      return device == null || ObservedImageDemand.forImage(other.image()).isMetBy(device);
    }
  }

  private final Map<Integer, Choice> byRun = new LinkedHashMap<>();

  public ImageRole(ProgramRun run, ObservedImage image) {
    add(run, image);
  }

  public void add(ProgramRun run, ObservedImage image) {
    byRun.put(run.number(), new Choice(run, image));
  }

  /** Returns the choice of the earliest run that had this image. */
  Choice earliest() {
    return byRun.values().iterator().next();
  }

  public @Nullable ObservedImage imageIn(ProgramRun run) {
    Choice choice = byRun.get(run.number());
    return choice == null ? null : choice.image();
  }

  List<Choice> choices() {
    return List.copyOf(byRun.values());
  }

  /**
   * Returns the choices in the program's order of preference, which is not the order of the runs: a
   * list of A, B and C may be seen as A, then C, then B.
   *
   * <p>The program prefers one choice to another if it made the first on a device that also had the
   * second. So a choice can be next only if no remaining run had it on offer and took another. If
   * several can, the program's questions to the driver decide, and then the order of the runs.
   */
  List<Choice> inOrderOfPreference() {
    List<Choice> remaining = new ArrayList<>(byRun.values());
    List<Choice> ordered = new ArrayList<>();
    while (!remaining.isEmpty()) {
      Choice next =
          remaining.stream()
              .filter(choice -> remaining.stream().noneMatch(other -> outranks(other, choice)))
              .findFirst()
              .orElse(remaining.get(0));
      remaining.remove(next);
      ordered.add(next);
    }
    return ordered;
  }

  private static boolean outranks(Choice one, Choice other) {
    if (ImageChanges.describe(one.image(), other.image()).isEmpty()) {
      return false;
    } else if (one.couldHaveBeen(other) || other.couldHaveBeen(one)) {
      return one.couldHaveBeen(other) && (one.run().device() == null || !other.couldHaveBeen(one));
    }
    List<?> asked = other.run().observed().askedFormats();
    int position = asked.indexOf(one.image().spec().image().format());
    return position >= 0 && position < asked.indexOf(other.image().spec().image().format());
  }
}
