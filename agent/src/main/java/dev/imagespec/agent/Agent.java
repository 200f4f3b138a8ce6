package dev.imagespec.agent;

import dev.imagespec.internal.observe.Inspection;
import dev.imagespec.internal.observe.Observer;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. */
public final class Agent {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Agent() {}

  /** Starts observing. This never throws, since that would end the program's JVM. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    // The flag may come twice, from JAVA_TOOL_OPTIONS and from the command line.
    if (STARTED.getAndSet(true)) {
      return;
    }
    try {
      start(Options.parse(arguments, System.getProperties()), instrumentation);
    } catch (IllegalArgumentException badOption) {
      Trouble.say("no image is checked: " + badOption.getMessage());
    } catch (Throwable failure) {
      Trouble.say("no image is checked, because the agent could not start: " + failure);
    }
  }

  private static void start(Options options, Instrumentation instrumentation) throws IOException {
    Observer observer =
        new Observer(new Inspection(options.targets()), options.ignored(), Hooks.class.getName());
    Hooks.install(new Images(observer));
    Transformer transformer = new Transformer();
    instrumentation.addTransformer(transformer);
    instrumentation.setNativeMethodPrefix(transformer, Wrapping.PREFIX);
    if (options.report() != null) {
      new Reporter(observer, options.report()).start();
    }
  }
}
