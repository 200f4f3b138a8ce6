package dev.imagespec.agent.simulate;

import dev.imagespec.Format;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The simulation's lines on stderr. Each is printed once, however often the program asks. */
final class SimulationLog {
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final String deviceName;
  private final Consumer<String> onGap;
  private final Consumer<String> onMissingAlternative;

  SimulationLog(String deviceName, Consumer<String> onGap, Consumer<String> onMissingAlternative) {
    this.onMissingAlternative = onMissingAlternative;
    this.deviceName = deviceName;
    this.onGap = onGap;
  }

  static void say(String sentence) {
    System.err.println("imagespec agent: " + sentence.replaceAll("\\s*\\p{Cntrl}\\s*", " "));
  }

  /** Returns whether the sentence was new. */
  boolean sayOnce(String sentence) {
    boolean isNew = said.add(sentence);
    if (isNew) {
      say(sentence);
    }
    return isNew;
  }

  /** Says that the program was refused one format for the device, and another for the real GPU. */
  void cannotOfferAlternative(Format hidden, Format lacked) {
    String sentence =
        deviceName
            + " lacks "
            + hidden
            + " but has "
            + lacked
            + ", which this machine's GPU lacks, so the program sees neither";
    if (sayOnce(sentence)) {
      onMissingAlternative.accept(sentence);
    }
  }

  /** Says that the program was shown something of the real surface that the device lacks. */
  void cannotSimulateSurface(String what) {
    String sentence =
        "this machine's surface has no "
            + what
            + " in common with that of "
            + deviceName
            + ", so the program sees the real ones";
    if (sayOnce(sentence)) {
      onGap.accept(sentence);
    }
  }
}
