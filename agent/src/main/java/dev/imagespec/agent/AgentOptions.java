package dev.imagespec.agent;

import dev.imagespec.agent.simulate.Simulation;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.observe.IgnoredFindings;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.internal.text.FailureText;
import dev.imagespec.internal.text.SpellingSuggestions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The agent's system properties. A bad one causes an {@link IllegalArgumentException}.
 *
 * @param targets loads the targets, which takes a while. It throws if they are badly named.
 */
record AgentOptions(Supplier<List<ResolvedTarget>> targets, IgnoredFindings ignored) {
  private static final String PREFIX = "imagespec.";
  private static final String TARGETS = PREFIX + "targets";
  private static final String REPORT = PREFIX + "report";
  private static final String BASE_DIR = PREFIX + "baseDir";
  private static final String IGNORE = PREFIX + "ignore";
  private static final List<String> NAMES =
      Stream.concat(Stream.of(TARGETS, REPORT, BASE_DIR, IGNORE), Simulation.OPTIONS.stream())
          .toList();

  /** Options of the processor that only a build has a use for. */
  private static final List<String> OF_BUILDS =
      List.of(PREFIX + "unproven", PREFIX + "hints", PREFIX + "timeout");

  static AgentOptions parse(
      @Nullable String arguments, Properties given, @Nullable Simulation simulation) {
    if (arguments != null && !arguments.isBlank()) {
      throw new IllegalArgumentException(
          "the agent takes no '=" + arguments + "'; use properties, as in -D" + TARGETS + "=NAME");
    }
    for (String name : new TreeSet<>(given.stringPropertyNames())) {
      // A mistyped name would check the default target in place of the user's.
      if (name.regionMatches(true, 0, PREFIX, 0, PREFIX.length())
          && !NAMES.contains(name)
          && !OF_BUILDS.contains(name)) {
        throw new IllegalArgumentException(
            "unknown option -D" + name + "; " + SpellingSuggestions.hint(name, NAMES));
      }
    }
    Path base = value(given, BASE_DIR, "", Path::of);
    // The program may change its properties while the targets load.
    Properties atStart = (Properties) given.clone();
    return new AgentOptions(
        () -> loadTargets(atStart, base, simulation),
        value(given, IGNORE, "", AgentOptions::ignored));
  }

  /** Creates the report's folder and returns it, or returns null if no report is asked for. */
  static @Nullable Path reportFolder(Properties given) {
    if (!given.containsKey(REPORT)) {
      return null;
    }
    Path base = value(given, BASE_DIR, "", Path::of);
    return value(given, REPORT, "", path -> folder(base.resolve(path)));
  }

  private static List<ResolvedTarget> loadTargets(
      Properties given, Path base, @Nullable Simulation simulation) {
    TargetResolver resolver = new TargetResolver(base, AgentOptions::noLocalGpu);
    List<ResolvedTarget> targets = new ArrayList<>();
    // A simulated device takes the place of the default target, and joins those that are named.
    if (simulation != null) {
      targets.add(simulation.target());
    }
    if (simulation == null || given.containsKey(TARGETS)) {
      targets.addAll(
          value(
              given, TARGETS, BuiltInTargets.DEFAULT, list -> resolver.resolveAll(List.of(list))));
    }
    resolver.takeNotes().forEach(note -> System.err.println("imagespec agent: note: " + note));
    return List.copyOf(targets);
  }

  private static <T> T value(
      Properties given, String name, String otherwise, Function<String, T> parser) {
    String text = given.getProperty(name, otherwise).strip();
    if (given.containsKey(name) && text.isEmpty()) {
      throw new IllegalArgumentException(
          "-D" + name + " is empty; give it a value or leave it out");
    }
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("-D" + name + ": " + e.getMessage(), e);
    }
  }

  private static IgnoredFindings ignored(String list) {
    IgnoredFindings ignored = new IgnoredFindings(entry -> "-D" + IGNORE + "=" + entry);
    for (String entry : list.split(",", -1)) {
      if (!entry.isBlank()) {
        ignored.add(entry);
      }
    }
    return ignored;
  }

  private static Path folder(Path folder) {
    try {
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot make the folder " + folder + ": " + FailureText.describe(e), e);
    }
  }

  private static List<Device> noLocalGpu() {
    throw new IllegalArgumentException(
        "the agent opens no GPU; save this one with 'imagespec capture' and name that file");
  }
}
