package dev.imagespec.cli;

import dev.imagespec.internal.file.FindingJson;
import dev.imagespec.internal.guard.GuardException;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.profile.BuiltIns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "targets",
    description = "Lists the built-in targets and this machine's GPUs, best first.",
    footer = {"  imagespec targets", "  imagespec targets --json"})
final class TargetsCommand implements Callable<Integer> {
  @Mixin private Timeout timeout = new Timeout();
  @Mixin private Printer printer = new Printer();

  @Override
  public Integer call() throws IOException {
    List<Facts> gpus = localGpus();
    List<String> lines = new ArrayList<>();
    BuiltIns.names()
        .forEach(name -> lines.add(name + (name.equals(BuiltIns.DEFAULT) ? "  (default)" : "")));
    gpus.forEach(gpu -> lines.add("local=" + gpu.name() + "  (Vulkan 1." + gpu.apiVersion() + ")"));
    printer.result(
        lines,
        json -> {
          json.writeStringField("default", BuiltIns.DEFAULT);
          FindingJson.strings(json, "builtIn", BuiltIns.names());
          json.writeArrayFieldStart("local");
          for (Facts gpu : gpus) {
            json.writeStartObject();
            json.writeStringField("name", gpu.name());
            json.writeStringField("apiVersion", "1." + gpu.apiVersion());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
    return Main.HOLDS;
  }

  /** The built-in targets are worth listing on a machine with no driver too. */
  private List<Facts> localGpus() {
    try (Machine machine = new Machine()) {
      return machine.gpus(timeout).stream().map(Device::facts).toList();
    } catch (GuardException e) {
      if (!e.isAbsent()) {
        throw e;
      }
      printer.note("no local GPU: " + e.getMessage());
      return List.of();
    }
  }
}
