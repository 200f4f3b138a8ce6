package dev.imagespec.cli;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.guard.GuardException;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.report.FindingJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * The {@code targets} subcommand, which lists the available targets or the devices in some of them.
 */
@Command(
    name = "targets",
    description = "Lists the built-in targets and this machine's GPUs, or the devices of a target.",
    footer = {
      "  imagespec targets",
      "  imagespec targets gpuinfo-macos",
      "  imagespec targets gpuinfo-android:vulkan=1.3:name=mali --json"
    })
final class TargetsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "LIST", description = "Targets whose devices to list, as for --targets.")
  private List<String> lists = new ArrayList<>();

  @Mixin private TimeoutOption timeout = new TimeoutOption();
  @Mixin private ResultPrinter printer = new ResultPrinter();

  @Override
  public Integer call() throws IOException {
    if (lists.isEmpty()) {
      listTargets();
    } else {
      listDevices();
    }
    return Main.PASSED;
  }

  private void listDevices() throws IOException {
    try (LocalMachine machine = new LocalMachine()) {
      DeviceList devices = new DeviceList(TargetsOption.resolve(lists, machine, timeout));
      printer.result(devices.lines(), devices::write);
    }
  }

  private void listTargets() throws IOException {
    List<DeviceFacts> gpus = localGpus();
    List<String> lines = new ArrayList<>();
    BuiltInTargets.names()
        .forEach(
            name -> lines.add(name + (name.equals(BuiltInTargets.DEFAULT) ? "  (default)" : "")));
    gpus.forEach(gpu -> lines.add("local=" + gpu.name() + "  (Vulkan 1." + gpu.apiVersion() + ")"));
    printer.result(
        lines,
        json -> {
          json.writeStringField("default", BuiltInTargets.DEFAULT);
          FindingJson.strings(json, "builtIn", BuiltInTargets.names());
          json.writeArrayFieldStart("local");
          for (DeviceFacts gpu : gpus) {
            json.writeStartObject();
            json.writeStringField("name", gpu.name());
            json.writeStringField("apiVersion", "1." + gpu.apiVersion());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  /** Returns no GPUs if there is no driver, because the built-in targets should still be listed. */
  private List<DeviceFacts> localGpus() {
    try (LocalMachine machine = new LocalMachine()) {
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
