package dev.imagespec.agent;

import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedRun;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.StartupSummary;
import dev.imagespec.internal.report.TargetTotals;
import dev.imagespec.internal.text.WordLists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the one summary that the agent prints when the program exits. */
final class ExitSummary {
  static final String NO_VULKAN =
      "this JVM made no Vulkan call through LWJGL, so no image was checked";
  static final String NO_IMAGES = "the program created no image, so no image was checked";

  private ExitSummary() {}

  /**
   * Returns the summary's lines as one text.
   *
   * @param folder where the report was written, or null if there is none
   */
  static String text(
      ObservedRun run, List<TargetTotals> targets, int problems, @Nullable Path folder) {
    List<String> lines = new ArrayList<>();
    if (run.images().isEmpty()) {
      lines.add("imagespec: " + NO_IMAGES);
    } else {
      lines.add(
          "imagespec: "
              + countImages(run.images())
              + ", "
              + (problems == 0 ? "no problem" : WordLists.count(problems, "problem")));
      targets.forEach(target -> describe(target, lines));
    }
    if (folder != null) {
      lines.add("  report: " + folder.resolve(ImageReport.HTML).toAbsolutePath().normalize());
    }
    return String.join(System.lineSeparator(), lines);
  }

  private static String countImages(List<ObservedImage> kinds) {
    long images = kinds.stream().mapToLong(kind -> Math.max(1, kind.copies().mostAlive())).sum();
    return WordLists.count(images, "image")
        + (images > kinds.size() ? " of " + WordLists.count(kinds.size(), "kind") : "");
  }

  private static void describe(TargetTotals totals, List<String> lines) {
    int devices = totals.devices();
    double share = totals.target().share();
    lines.add(
        "  "
            + WordLists.oneLine(totals.target().name())
            + ": every image passes on "
            + WordLists.percentage(totals.covered(), devices)
            + " ("
            + WordLists.count(totals.covered())
            + " of "
            + WordLists.count(devices, "device")
            + ")"
            + (share < 100 && !totals.reachesShare()
                ? ", short of " + WordLists.percentage(share)
                : ""));
    if (totals.coveredWithoutAskedFirst() > totals.covered()) {
      lines.add(
          "    at most "
              + WordLists.percentage(totals.coveredWithoutAskedFirst(), devices)
              + " if it has fallbacks for the images whose format it asked about first;"
              + " 'imagespec run' tries them");
    }
    StartupSummary startup = totals.startup();
    if (startup != null && !startup.costs().isEmpty()) {
      StartupSummary.Cost worst = startup.costs().get(0);
      lines.add(
          devices == 1
              ? "    it lacks or does not promise " + worst.name() + ", which this run enabled"
              : "    "
                  + WordLists.percentage(startup.startable(), devices)
                  + " have all that this run enabled; "
                  + worst.name()
                  + " costs most ("
                  + WordLists.count(worst.lacking(), "device")
                  + ")");
    }
  }
}
