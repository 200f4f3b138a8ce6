package dev.imagespec.internal.texturecheck;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.share.LossGroups;
import dev.imagespec.internal.share.LossGroups.Subject;
import dev.imagespec.internal.share.LostDevices;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.internal.texture.PassedOverFiles;
import dev.imagespec.internal.texture.TextureContent;
import dev.imagespec.internal.texturecheck.TextureSurvey.FileResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Words the results of a texture survey, as the command prints them. */
public final class TextureMessages {
  private static final int MAX_FILES_LISTED = 50;
  private static final int MAX_FORMATS_NAMED = 3;
  private static final int MAX_SHARE_FIXES = 6;
  private static final String NEXT_LINE = "\n    ";
  private static final Pattern CONTROL_CHARACTER = Pattern.compile("\\p{Cc}");

  private final TextureSurvey survey;

  public TextureMessages(TextureSurvey survey) {
    this.survey = survey;
  }

  /** Returns a path on one line, without any character that a terminal would take as a command. */
  static String printable(Path file) {
    return CONTROL_CHARACTER.matcher(file.toString()).replaceAll("?");
  }

  /** Returns one line for each file that could not be read. */
  public List<String> errors() {
    return survey.scan().errors().entrySet().stream()
        .map(error -> printable(error.getKey()) + ": " + error.getValue())
        .toList();
  }

  /**
   * Returns one message for each set of files with the same findings, worst first, and then one for
   * each target with a share.
   */
  public List<String> findingsAndShares() {
    Map<List<Finding>, List<Path>> alike = new LinkedHashMap<>();
    for (FileResult result : survey.files()) {
      if (!result.findings().isEmpty()) {
        alike
            .computeIfAbsent(result.findings(), key -> new ArrayList<>())
            .add(result.file().path());
      }
    }
    Comparator<List<Finding>> byVerdict = Comparator.comparing(Verdict::of);
    return Stream.concat(
            alike.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(byVerdict.reversed()))
                .map(entry -> describeRefusal(entry.getKey(), entry.getValue())),
            survey.losses().stream()
                .filter(losses -> losses.target().share() < 100)
                .map(this::describeShare))
        .toList();
  }

  /** Each fix mends all the findings of a file, so the fixes are printed once, with the last. */
  private static String describeRefusal(List<Finding> findings, List<Path> paths) {
    String subject =
        paths.size() == 1 ? printable(paths.get(0)) : WordLists.count(paths.size(), "file");
    Set<String> printedNotes = new HashSet<>();
    List<Finding> withoutRepeats = new ArrayList<>();
    for (Finding finding : findings) {
      boolean last = withoutRepeats.size() == findings.size() - 1;
      withoutRepeats.add(
          new Finding(
              finding.verdict(),
              finding.field(),
              finding.vuid(),
              finding.reason(),
              finding.targets(),
              finding.notes().stream().filter(printedNotes::add).toList(),
              last ? finding.fixes() : List.of()));
    }
    StringBuilder text = new StringBuilder(Finding.messages(subject, withoutRepeats));
    if (paths.size() > 1) {
      paths.stream()
          .limit(MAX_FILES_LISTED)
          .forEach(path -> text.append(NEXT_LINE + "file: ").append(printable(path)));
    }
    if (paths.size() > MAX_FILES_LISTED) {
      text.append(NEXT_LINE + "and ")
          .append(WordLists.count(paths.size() - MAX_FILES_LISTED, "more file"));
    }
    return text.toString();
  }

  private String describeShare(LossGroups<TextureGroup> losses) {
    int files = survey.files().size();
    Subject game = new Subject(WordLists.count(files, "file"), files != 1);
    StringBuilder text = new StringBuilder(losses.summary(game, TextureMessages::nameLossGroup));
    List<LossGroups.Group<TextureGroup>> toMend = losses.groupsToMend();
    if (toMend.isEmpty()) {
      return text.toString();
    }
    List<TextureGroup> textures = toMend.stream().flatMap(g -> g.images().stream()).toList();
    LostDevices lostAnyway = losses.lostWithout(toMend);
    // The summary has already said what mending the costliest group alone wins back.
    if (!toMend.equals(losses.groups().subList(0, 1))) {
      Subject all = nameLossGroup(textures);
      int wonBack = losses.lostByAll().count() - lostAnyway.count();
      text.append(NEXT_LINE + "to reach the share, mend " + all.text() + (all.plural() ? "" : ","))
          .append(" which wins back " + WordLists.count(wonBack, "device"));
    }
    // A refused file has its own fixes. Here, each file passes alone but not all of them together.
    if (survey.refusedFiles() == 0) {
      fixesForShare(textures, lostAnyway).forEach(fix -> text.append(NEXT_LINE).append(fix));
    }
    return text.toString();
  }

  /** Returns "rock.dds", or a text such as "334 files in BC7_SRGB_BLOCK, such as rock.dds,". */
  private static Subject nameLossGroup(List<TextureGroup> groups) {
    List<Path> paths = TextureGroup.paths(groups);
    String first = printable(paths.get(0));
    if (paths.size() == 1) {
      return new Subject(first, false);
    }
    List<String> formats =
        groups.stream()
            .flatMap(group -> group.encodings().stream())
            .map(TextureContent::formatName)
            .distinct()
            .toList();
    String inFormats =
        formats.size() <= MAX_FORMATS_NAMED
            ? WordLists.and(formats)
            : WordLists.count(formats.size(), "format");
    return new Subject(
        WordLists.count(paths.size(), "file") + " in " + inFormats + ", such as " + first + ",",
        true);
  }

  /**
   * Returns fixes with which some textures no longer keep the game from its share.
   *
   * @param lostAnyway the devices that the game's other textures lose
   */
  private List<String> fixesForShare(List<TextureGroup> textures, LostDevices lostAnyway) {
    ResolvedTarget target = lostAnyway.target();
    Set<Device> lost = Collections.newSetFromMap(new IdentityHashMap<>());
    lostAnyway.list().stream().map(TargetDevice::device).forEach(lost::add);
    ResolvedTarget rest = TargetSubset.keep(target, device -> !lost.contains(device));
    if (textures.size() > 1) {
      // Different fixes might each lose a few different devices, so each has to pass on them all.
      rest = new TargetSubset(rest.name(), rest.devices(), rest.members(), 100);
    }
    // A fix must not make the texture fail on another target.
    List<ResolvedTarget> targets = new ArrayList<>(survey.targets());
    targets.set(targets.indexOf(target), rest);
    TextureChecker checker = new TextureChecker(survey.use(), targets);
    Map<String, List<TextureGroup>> byFix = new LinkedHashMap<>();
    for (TextureGroup group : textures) {
      for (String fix : checker.fixes(group.encodings())) {
        byFix.computeIfAbsent(fix, key -> new ArrayList<>()).add(group);
      }
    }
    List<String> lines = new ArrayList<>();
    byFix.entrySet().stream()
        .limit(MAX_SHARE_FIXES)
        .forEach(e -> lines.add("fix for " + TextureGroup.name(e.getValue()) + ": " + e.getKey()));
    if (byFix.size() > MAX_SHARE_FIXES) {
      lines.add("and " + WordLists.count(byFix.size() - MAX_SHARE_FIXES) + " more like these");
    }
    return lines;
  }

  /** Returns a line such as "12 texture files checked, 3 refused; 1 unreadable". */
  public String summary() {
    long refused = survey.refusedFiles();
    int unreadable = survey.scan().errors().size();
    PassedOverFiles passedOver = survey.scan().passedOver();
    return WordLists.count(survey.files().size(), "texture file")
        + " checked, "
        + (refused == 0 ? "none" : WordLists.count(refused))
        + " refused"
        + (unreadable == 0 ? "" : "; " + WordLists.count(unreadable) + " unreadable")
        + (passedOver.total() == 0 ? "" : "; " + passedOver.describe());
  }
}
