package dev.imagespec.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints a result to stdout, as text or as one JSON object, and all else to stderr. */
final class Printer {
  /** Writes the members of the result's object. */
  interface Members {
    void write(JsonGenerator json) throws IOException;
  }

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean asJson;

  void result(List<String> text, Members members) throws IOException {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    if (asJson) {
      StringWriter document = new StringWriter();
      // Escapes keep it valid in a console of any code page.
      try (JsonGenerator json =
          JsonFactory.builder()
              .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
              .build()
              .createGenerator(document)) {
        json.useDefaultPrettyPrinter().writeStartObject();
        members.write(json);
        json.writeEndObject();
      }
      out.println(document);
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
