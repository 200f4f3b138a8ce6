package dev.imagespec.cli.run.process;

import dev.imagespec.internal.runrecord.RunFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Hands the agent to every JVM that a command starts. It goes through {@code JAVA_TOOL_OPTIONS},
 * which each JVM reads by itself, so it passes through scripts and build tools.
 */
public final class AgentInjection {
  private static final String VARIABLE = "JAVA_TOOL_OPTIONS";

  /** The build puts the agent's jar beside this class. */
  private static final String JAR = "imagespec-agent.jar";

  private final Path jar;

  private AgentInjection(Path jar) {
    this.jar = jar;
  }

  /** Copies the agent out of the command's own jar into a folder. */
  public static AgentInjection unpackInto(Path folder) throws IOException {
    Path jar = folder.resolve(JAR).toAbsolutePath();
    // In -javaagent, an "=" ends the path. The variable has quotes, but no way to escape one.
    if (jar.toString().matches("(?s).*[=\"].*")) {
      throw new IllegalArgumentException(
          "a JVM cannot load the agent from "
              + folder
              + ", because of the = or \" in that path; choose another with -Djava.io.tmpdir");
    }
    try (InputStream in = AgentInjection.class.getResourceAsStream(JAR)) {
      if (in == null) {
        throw new IllegalArgumentException(
            "this build of the command has no agent in it; use imagespec.jar");
      }
      Files.copy(in, jar);
    }
    return new AgentInjection(jar);
  }

  /**
   * Returns the environment variables for one run. The user's own options stay. They come second,
   * so that this agent is the one that starts if they name another copy of it.
   */
  public Map<String, String> variables(RunFolder run) {
    String options =
        quote("-javaagent:" + jar)
            + " "
            + quote("-D" + RunFolder.PROPERTY + "=" + run.path().toAbsolutePath())
            + " "
            + System.getenv().getOrDefault(VARIABLE, "");
    return Map.of(VARIABLE, options.strip());
  }

  private static String quote(String option) {
    return option.matches("[^\\s']*") ? option : '"' + option + '"';
  }
}
