package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.testbed.Command;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs the command in the test's own JVM. */
final class Cli {
  private Cli() {}

  /** The words of a line, followed by words that may hold spaces. */
  static Command.Result run(String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Arrays.stream(line.split(" ")), Arrays.stream(more).map(String::valueOf))
            .filter(w -> !w.isEmpty())
            .toArray(String[]::new);
    int exit =
        Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(args);
    return new Command.Result(exit, out.toString(), err.toString());
  }

  static JsonObject json(Command.Result result) {
    return JsonParser.parseString(result.out()).getAsJsonObject();
  }

  static void assertBadInput(Command.Result result, String cause) {
    assertThat(result.err()).contains(cause);
    assertThat(result.err().lines().toList()).hasSize(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.exit()).isEqualTo(2);
  }
}
