package dev.imagespec.cli;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.json.JsonOutput;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints a subcommand's result to stdout, as text or as one JSON object. Notes go to stderr. */
final class ResultPrinter {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean asJson;

  boolean printsJson() {
    return asJson;
  }

  void result(List<String> text, JsonOutput.Members members) throws IOException {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    if (asJson) {
      JsonOutput.write(members, out);
      out.println();
    } else {
      text.stream()
          .flatMap(entry -> entry.isEmpty() ? Stream.of("") : entry.lines())
          .forEach(out::println);
    }
    out.flush();
  }

  void note(String text) {
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    err.println(text);
    err.flush();
  }
}
