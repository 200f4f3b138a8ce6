package dev.imagespec.agent;

import dev.imagespec.agent.simulate.Simulation;
import dev.imagespec.internal.observe.CreateInfoCheck;
import dev.imagespec.internal.observe.ImageObserver;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. */
public final class Agent {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Agent() {}

  /**
   * Starts observing. This never throws, since that would end the program's JVM. Only a simulation
   * that cannot start ends the program, and does so on purpose.
   */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    // The flag may come twice, from JAVA_TOOL_OPTIONS and from the command line.
    if (STARTED.getAndSet(true)) {
      return;
    }
    Simulation simulation = Simulation.start(System.getProperties(), instrumentation);
    try {
      start(AgentOptions.parse(arguments, System.getProperties(), simulation), instrumentation);
    } catch (IllegalArgumentException badOption) {
      AgentErrorLog.say("no image is checked: " + badOption.getMessage());
    } catch (Throwable failure) {
      AgentErrorLog.say("no image is checked, because the agent could not start: " + failure);
    }
  }

  private static void start(AgentOptions options, Instrumentation instrumentation)
      throws IOException {
    ImageObserver observer =
        new ImageObserver(
            new CreateInfoCheck(options.targets()), options.ignored(), CallHooks.class.getName());
    CallHooks.install(new ImageTracker(observer));
    LwjglTransformer transformer = new LwjglTransformer();
    instrumentation.addTransformer(transformer);
    instrumentation.setNativeMethodPrefix(transformer, MethodWrapper.PREFIX);
    if (options.report() != null) {
      new ReportWriter(observer, options.report()).start();
    }
  }
}
