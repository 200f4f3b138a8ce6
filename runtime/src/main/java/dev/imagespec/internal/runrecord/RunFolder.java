package dev.imagespec.internal.runrecord;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * The folder of one run. The command leaves the agent's options in it, and each JVM that uses
 * Vulkan adds a journal. The options are in a file because a device's name may contain characters
 * that no environment variable can carry to a JVM.
 */
public record RunFolder(Path path) {
  /** The system property that names the folder. */
  public static final String PROPERTY = "imagespec.run";

  /** The option that has the process id of the command. */
  public static final String COMMAND_PROCESS = "imagespec.run.process";

  private static final String OPTIONS = "agent.properties";
  private static final String JOURNAL_SUFFIX = ".journal";

  /** Creates the folder with the options for the agent. */
  public void create(Map<String, String> agentOptions) throws IOException {
    Properties options = new Properties();
    options.putAll(agentOptions);
    options.setProperty(PROPERTY, path.toString());
    options.setProperty(COMMAND_PROCESS, String.valueOf(ProcessHandle.current().pid()));
    try (OutputStream out = Files.newOutputStream(Files.createDirectories(path).resolve(OPTIONS))) {
      options.store(out, null);
    }
  }

  /** Returns the options that the agent uses in place of the JVM's system properties. */
  public Properties readAgentOptions() throws IOException {
    Properties options = new Properties();
    try (InputStream in = Files.newInputStream(path.resolve(OPTIONS))) {
      options.load(in);
    }
    return options;
  }

  /** Creates an empty journal, whose name sorts after those of the JVMs that came before. */
  Path createJournal() throws IOException {
    return Files.createTempFile(path, System.currentTimeMillis() + "-", JOURNAL_SUFFIX);
  }

  List<Path> journals() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(JOURNAL_SUFFIX)).sorted().toList();
    }
  }
}
