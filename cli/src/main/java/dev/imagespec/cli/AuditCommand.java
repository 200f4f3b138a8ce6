package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.cli.audit.Audit;
import dev.imagespec.cli.audit.Promise;
import dev.imagespec.cli.audit.Subject;
import dev.imagespec.cli.audit.Violation;
import dev.imagespec.internal.file.FindingJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "audit",
    description = "Holds a driver to what the specification promises of the image query.",
    footer = {
      "  imagespec audit",
      "  imagespec audit --gpu llvmpipe --json",
      "  imagespec audit --capture gpus/rx-7800.json"
    })
final class AuditCommand implements Callable<Integer> {
  @Option(
      names = "--gpu",
      paramLabel = "NAME",
      description = "A part of the GPU's name (default: the best one).")
  private String gpuName = "";

  @Option(
      names = "--capture",
      paramLabel = "FILE",
      description = "Audit the answers of a capture in place of a GPU.")
  private @Nullable Path capture;

  @Mixin private Printer printer = new Printer();

  @Override
  public Integer call() throws IOException {
    if (capture != null && !gpuName.isEmpty()) {
      throw new IllegalArgumentException("--gpu and --capture exclude each other; give one");
    }
    try (Machine machine = new Machine()) {
      Subject subject = capture == null ? Subject.of(machine.gpu(gpuName)) : Subject.of(capture);
      Audit audit = Audit.run(subject, new Progress("Auditing"));
      printer.result(lines(subject, audit), json -> write(json, subject, audit));
      return audit.violations().isEmpty() ? Main.HOLDS : Main.REFUSED;
    }
  }

  private static List<String> lines(Subject subject, Audit audit) {
    List<String> lines = new ArrayList<>();
    lines.add(subject.facts().name() + ": " + audit.queries() + " queries");
    for (Promise promise : Promise.values()) {
      List<Violation> broken =
          audit.violations().stream().filter(v -> v.promise() == promise).toList();
      String state =
          !subject.canShow(promise) ? "untested" : broken.isEmpty() ? "holds" : "VIOLATED";
      lines.add(String.format("%-9s %s", state, promise.text));
      for (Violation violation : broken) {
        lines.add("    " + violation.what() + " (" + violation.count() + " times)");
        lines.add("      example: " + violation.example());
      }
    }
    return lines;
  }

  private static void write(JsonGenerator json, Subject subject, Audit audit) throws IOException {
    json.writeStringField("device", subject.facts().name());
    json.writeNumberField("queries", audit.queries());
    FindingJson.strings(
        json,
        "untested",
        Arrays.stream(Promise.values()).filter(p -> !subject.canShow(p)).map(Promise::id).toList());
    json.writeArrayFieldStart("violations");
    for (Violation violation : audit.violations()) {
      json.writeStartObject();
      json.writeStringField("check", violation.promise().id());
      json.writeStringField("what", violation.what());
      json.writeNumberField("count", violation.count());
      json.writeStringField("example", violation.example());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
