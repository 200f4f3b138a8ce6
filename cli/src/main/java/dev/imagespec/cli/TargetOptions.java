package dev.imagespec.cli;

import dev.imagespec.internal.file.TargetResolver;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.profile.BuiltIns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The list of targets, as the processor takes it. */
final class TargetOptions {
  @Option(
      names = {"--targets", "--target"},
      paramLabel = "LIST",
      description =
          "Built-in names, files, FILE#PROFILE, folders, local or local=NAME, with commas between them (default "
              + BuiltIns.DEFAULT
              + "). A fleet or a folder takes :vulkan=, :extension=, :name=, :except= and :share=.")
  private List<String> lists = new ArrayList<>();

  @Mixin private Timeout timeout = new Timeout();

  /** Whether no target is named. */
  boolean isDefault() {
    return lists.isEmpty();
  }

  List<Devices> resolve(Machine machine) {
    return resolve(isDefault() ? List.of(BuiltIns.DEFAULT) : lists, machine, timeout);
  }

  static List<Devices> resolve(List<String> lists, Machine machine, Timeout timeout) {
    try (Progress progress = new Progress("Reading targets", "files")) {
      return new TargetResolver(
              Path.of(""),
              () -> machine.gpus(timeout),
              (folder, done, total) -> progress.show(done, total))
          .resolveAll(lists);
    }
  }
}
