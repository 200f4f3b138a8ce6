package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.cli.audit.AuditJob;
import dev.imagespec.cli.audit.AuditResult;
import dev.imagespec.cli.audit.AuditedDevice;
import dev.imagespec.cli.audit.PromiseViolation;
import dev.imagespec.cli.audit.QueryPromise;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.report.FindingJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code audit} subcommand, which looks for bugs in a driver's answers to the image query. */
@Command(
    name = "audit",
    description = "Checks a driver's answers to the image query against the specification.",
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

  @Mixin private TimeoutOption timeout = new TimeoutOption();
  @Mixin private ResultPrinter printer = new ResultPrinter();

  @Override
  public Integer call() throws IOException {
    if (capture != null && !gpuName.isEmpty()) {
      throw new IllegalArgumentException("--gpu and --capture exclude each other; give one");
    }
    AuditResult audit = audit();
    printer.result(lines(audit), json -> write(json, audit));
    return audit.violations().isEmpty() ? Main.PASSED : Main.FAILED;
  }

  private AuditResult audit() {
    try (LocalMachine machine = new LocalMachine();
        ProgressLine progress = new ProgressLine("Auditing", "formats")) {
      if (capture != null) {
        return AuditResult.audit(AuditedDevice.readCapture(capture), progress::showFormats);
      }
      Device gpu = machine.gpu(gpuName, timeout);
      return AuditResult.parse(machine.run(AuditJob.class, gpu, timeout, progress::showFormats));
    }
  }

  private static List<String> lines(AuditResult audit) {
    List<String> lines = new ArrayList<>();
    lines.add(audit.device() + ": " + audit.queries() + " queries");
    for (QueryPromise promise : QueryPromise.values()) {
      List<PromiseViolation> violations =
          audit.violations().stream().filter(v -> v.promise() == promise).toList();
      String state =
          audit.untested().contains(promise)
              ? "untested"
              : violations.isEmpty() ? "kept" : "VIOLATED";
      lines.add(String.format("%-9s %s", state, promise.text));
      for (PromiseViolation violation : violations) {
        lines.add("    " + violation.what() + " (" + violation.count() + " times)");
        lines.add("      example: " + violation.example());
      }
    }
    return lines;
  }

  private static void write(JsonGenerator json, AuditResult audit) throws IOException {
    json.writeStringField("device", audit.device());
    json.writeNumberField("queries", audit.queries());
    FindingJson.strings(json, "untested", audit.untested().stream().map(QueryPromise::id).toList());
    json.writeArrayFieldStart("violations");
    for (PromiseViolation violation : audit.violations()) {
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
