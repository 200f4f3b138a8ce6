package dev.imagespec.processor.ksp;

import dev.imagespec.processor.source.OptionNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The options of a KSP run. KSP's command line cuts them at each colon and equals sign, so there a
 * system property of the same name may stand for one. A build tool's JVM is not asked: its
 * properties are no input of the task.
 */
final class KspOptions {
  private static final String COMMAND_LINE = "com.google.devtools.ksp.cmdline.";

  private KspOptions() {}

  static Map<String, String> withSystemProperties(Map<String, String> given) {
    String command = System.getProperty("sun.java.command", "");
    if (!command.startsWith(COMMAND_LINE)) {
      return given;
    }
    String targets = given.get(OptionNames.TARGETS);
    if (targets != null && isCut(targets, given, command)) {
      throw new IllegalArgumentException(
          "KSP's command line has cut "
              + OptionNames.TARGETS
              + " down to '"
              + targets
              + "'; pass it to the JVM instead, as -D"
              + OptionNames.TARGETS
              + "=...");
    }
    Map<String, String> options = new HashMap<>(given);
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith("imagespec.")) {
        options.putIfAbsent(name, System.getProperty(name));
      }
    }
    return options;
  }

  private static boolean isCut(String targets, Map<String, String> given, String command) {
    return command.contains(OptionNames.TARGETS + "=" + targets + "=")
        || List.of("vulkan", "extension", "name", "except", "share").stream()
            .anyMatch(given::containsKey);
  }
}
