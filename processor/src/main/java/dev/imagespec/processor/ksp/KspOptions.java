package dev.imagespec.processor.ksp;

import dev.imagespec.processor.source.OptionNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the options of a KSP run. KSP's command line splits the options at every colon and equals
 * sign, which breaks a target such as "gpuinfo-pc:share=99". So on that command line, a system
 * property of the same name can take an option's place. Under a build tool, system properties are
 * ignored, because the tool would not run the task again when they change.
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

  /**
   * Detects the split: either the command has more of the value, or a target's filter has become an
   * option.
   */
  private static boolean isCut(String targets, Map<String, String> given, String command) {
    return command.contains(OptionNames.TARGETS + "=" + targets + "=")
        || List.of("vulkan", "extension", "name", "except", "share").stream()
            .anyMatch(given::containsKey);
  }
}
