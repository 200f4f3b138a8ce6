package dev.imagespec.cli.run.output;

import static dev.imagespec.internal.text.WordLists.count;

import dev.imagespec.Finding;
import dev.imagespec.cli.run.output.DeviceGroup.Account;
import dev.imagespec.cli.run.output.DeviceGroup.RefusedImage;
import dev.imagespec.cli.run.search.DeviceOutcome;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Words the result for a terminal. */
public final class RunResultText {
  private static final int MOST_NAMES = 6;
  private static final int MOST_IMAGES = 3;

  private RunResultText() {}

  public static List<String> lines(RunResult result) {
    List<String> lines = new ArrayList<>();
    for (TargetResult target : result.targets()) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.add(headline(target));
      for (DeviceGroup group : target.groups()) {
        lines.add("");
        lines.add("  " + title(group) + ": " + group.summary());
        details(group).forEach(line -> lines.add("    " + line));
      }
    }
    return lines;
  }

  /** Returns a line such as "run 2 as AMD Radeon RX 6800 (Windows): covered, 5 s". */
  public static String describe(RunResult.Run run) {
    return "run "
        + run.number()
        + (run.number() == 1 ? " on " : " as ")
        + WordLists.oneLine(run.device())
        + ": "
        + run.outcome().label()
        + ", "
        + Math.round(run.time().toMillis() / 1000.0)
        + " s";
  }

  private static String headline(TargetResult result) {
    int covered = result.count(DeviceOutcome.COVERED);
    double share = result.target().share();
    String start = (result.passes() ? "[Passed] " : "[Failed] ") + result.target().name() + ": ";
    if (result.counted() == 0) {
      return start + "the program declines every device";
    }
    return start
        + "the program works on "
        + WordLists.percentage(covered, result.counted())
        + " ("
        + WordLists.count(covered)
        + " of "
        + (result.count(DeviceOutcome.DECLINED) == 0
            ? count(result.counted(), "device model")
            : "the " + count(result.counted(), "device model") + " that it does not decline")
        + ")"
        + (result.passes() ? "" : ", and " + WordLists.percentage(share) + " is wanted");
  }

  private static String title(DeviceGroup group) {
    String devices = count(group.devices().size(), "device");
    return switch (group.outcome()) {
      case COVERED -> (group.isFallback() ? "works through a fallback on " : "works on ") + devices;
      case DECLINED -> "declines " + devices;
      case FAILING -> "fails on " + devices;
      case UNDECIDED -> "undecided on " + devices;
    };
  }

  private static List<String> details(DeviceGroup group) {
    Account account = group.account();
    boolean works = group.outcome() == DeviceOutcome.COVERED;
    List<String> lines = new ArrayList<>();
    for (DeviceGroup.Fallback fallback : account.fallbacks()) {
      boolean onAll = fallback.devices() == group.devices().size();
      lines.add(
          fallback.image()
              + ": "
              + fallback.change()
              + (onAll ? "" : ", on " + count(fallback.devices(), "device")));
    }
    if (!account.lacks().isEmpty()) {
      lines.add(
          (works ? "it does without " : "they lack ") + firstFew(account.lacks(), MOST_NAMES));
    }
    account.images().stream().limit(MOST_IMAGES).forEach(image -> lines.addAll(finding(image)));
    if (account.images().size() > MOST_IMAGES) {
      List<String> others =
          account.images().stream().skip(MOST_IMAGES).map(RefusedImage::name).toList();
      lines.add("also refused: " + firstFew(others, MOST_NAMES));
    }
    if (!account.explanation().isEmpty()) {
      lines.add(account.explanation());
    }
    account.output().forEach(line -> lines.add("| " + line));
    RunResult.Run run = group.run();
    if (run != null && !works) {
      lines.add("repeat: " + run.repeat());
      lines.add("log: " + run.log());
    }
    return lines;
  }

  private static List<String> finding(RefusedImage image) {
    List<String> lines = new ArrayList<>();
    for (Finding finding : image.findings()) {
      lines.add("[" + finding.verdict().label() + "] " + image.name() + ": " + finding.reason());
      finding.fixes().forEach(fix -> lines.add("    fix: " + fix));
    }
    // The page and the JSON have all callers.
    for (String caller : image.callers().stream().limit(1).toList()) {
      Stream.of(("at " + caller).split(" (?=from |through )"))
          .forEach(frame -> lines.add("    " + frame));
    }
    return lines;
  }

  private static String firstFew(List<String> names, int most) {
    return names.size() <= most + 1
        ? WordLists.and(names)
        : WordLists.and(
            Stream.concat(names.stream().limit(most), Stream.of(names.size() - most + " more"))
                .toList());
  }
}
