package dev.imagespec.agent;

import dev.imagespec.agent.simulate.Simulation;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.runrecord.RunFolder;
import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.Properties;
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
    String run = System.getProperty(RunFolder.PROPERTY);
    if (run != null) {
      recordRun(run, instrumentation);
      return;
    }
    Simulation simulation = Simulation.start(System.getProperties(), instrumentation);
    Path report = null;
    try {
      // The folder comes first, so that the report can state what is wrong with another option.
      report = AgentOptions.reportFolder(System.getProperties());
      AgentOptions options = AgentOptions.parse(arguments, System.getProperties(), simulation);
      observe(startChecking(options, report), simulation != null, instrumentation);
    } catch (Throwable failure) {
      sayNothingIsChecked(failure, report);
    }
  }

  /**
   * Under {@code imagespec run}, the options come from the run's folder, and nothing is checked.
   */
  private static void recordRun(String path, Instrumentation instrumentation) {
    try {
      RunFolder folder = new RunFolder(Path.of(path));
      Properties options = folder.readAgentOptions();
      RunRecorder recorder = new RunRecorder(folder, options);
      instrumentation.addTransformer(recorder);
      Simulation.onGap(recorder.observer()::notice);
      Simulation.onMissingAlternative(recorder::onMissingAlternative);
      boolean simulated = Simulation.start(options, instrumentation) != null;
      observe(recorder.observer(), simulated, instrumentation);
    } catch (Throwable failure) {
      // If the recorder is installed, it passes this line on to the command.
      AgentErrorLog.say("cannot record the run: " + FailureText.describe(failure));
    }
  }

  /** Returns an observer whose findings are logged, reported and summed up at exit. */
  private static ImageObserver startChecking(AgentOptions options, @Nullable Path report) {
    BackgroundCheck background = new BackgroundCheck();
    background.start(
        options.targets(), options.ignored(), failure -> sayNothingIsChecked(failure, report));
    ImageObserver observer = new ImageObserver(CallHooks.class.getName(), background);
    new ReportWriter(observer, background, options.ignored(), report).start();
    return observer;
  }

  /** Makes the program's calls arrive at an observer. */
  private static void observe(
      ImageObserver observer, boolean simulated, Instrumentation instrumentation)
      throws IOException {
    CallHooks.install(observer, simulated);
    LwjglTransformer transformer = new LwjglTransformer();
    instrumentation.addTransformer(transformer);
    instrumentation.setNativeMethodPrefix(transformer, MethodWrapper.PREFIX);
  }

  private static void sayNothingIsChecked(Throwable failure, @Nullable Path report) {
    String problem =
        failure instanceof IllegalArgumentException
            ? "no image is checked: " + failure.getMessage()
            : "no image is checked, because the agent could not start: "
                + FailureText.describeUnexpected(failure);
    AgentErrorLog.say(problem);
    if (report != null) {
      ReportWriter.writeProblem(report, problem);
    }
  }
}
