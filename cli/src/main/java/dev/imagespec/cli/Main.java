package dev.imagespec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.guard.GuardException;
import dev.imagespec.internal.text.FailureText;
import dev.imagespec.internal.text.SpellingSuggestions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The command's entry point. It runs a subcommand, and turns every failure into one line on stderr
 * and the exit code 2.
 */
@Command(
    name = "imagespec",
    description =
        "Checks Vulkan images and textures against profiles, fleets, captures and this machine's GPUs.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      CheckCommand.class,
      FormatsCommand.class,
      TexturesCommand.class,
      RunCommand.class,
      TargetsCommand.class,
      CaptureCommand.class,
      AuditCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:everything passes",
      "1:a refusal or a violation",
      "2:bad input, or a driver that is missing, crashes or hangs"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  imagespec check --format D24_UNORM_S8_UINT --usage DEPTH_STENCIL_ATTACHMENT",
      "  imagespec formats --usage storage,sampled --targets reference-gpus",
      "  imagespec textures assets --targets gpuinfo-android:share=99",
      "  imagespec run --targets gpuinfo-pc:share=99 -- java -jar game.jar",
      "  imagespec capture --output my-gpu.json"
    })
public final class Main {
  static final int PASSED = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    CommandLine line = commandLine();
    try {
      System.exit(line.execute(args));
    } catch (OutOfMemoryError e) {
      // The JVM would exit with 1, which means that an image was refused.
      System.exit(fail(line, "out of memory; give Java more, as in 'java -Xmx2g -jar ...'"));
    } catch (StackOverflowError | LinkageError e) {
      System.exit(fail(line, describeBug(e)));
    }
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main());
    NameConverters.register(line);
    // Options after the program's name are the program's own, even without "--" before it.
    requireNonNull(line.getSubcommands().get("run")).setStopAtPositional(true);
    // A target's file name may start with "@", so picocli must not read it as a file of arguments.
    return line.setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> fail(e.getCommandLine(), describeMisuse(e)))
        .setExecutionExceptionHandler((e, at, parsed) -> fail(at, describeFailure(e)));
  }

  private static String describeMisuse(ParameterException e) {
    CommandLine at = e.getCommandLine();
    String hint = "see '" + at.getCommandSpec().qualifiedName() + " --help'";
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0).split("=", 2)[0];
      if (typed.startsWith("-")) {
        return "unknown option '"
            + typed
            + "'; "
            + SpellingSuggestions.hint(typed, at.getCommandSpec().optionsMap().keySet());
      } else if (!at.getSubcommands().isEmpty()) {
        return "unknown command '"
            + typed
            + "'; "
            + SpellingSuggestions.hint(typed, at.getSubcommands().keySet());
      }
    }
    String message = FailureText.withoutClassNames(String.valueOf(e.getMessage()));
    return message.endsWith("?") ? message : message + "; " + hint;
  }

  private static String describeFailure(Exception e) {
    boolean expected = e instanceof IllegalArgumentException || e instanceof GuardException;
    if (expected || e instanceof IOException || e instanceof UncheckedIOException) {
      return FailureText.describe(e);
    }
    return describeBug(e);
  }

  private static String describeBug(Throwable failure) {
    return "imagespec itself failed, which is a bug: " + FailureText.describeUnexpected(failure);
  }

  private static int fail(CommandLine at, String message) {
    at.getErr().println("imagespec: " + message.replaceAll("\\s*\\R\\s*", "; "));
    at.getErr().flush();
    return BAD_INPUT;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream in = requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
        return new String[] {"imagespec " + new String(in.readAllBytes(), UTF_8).strip()};
      }
    }
  }
}
