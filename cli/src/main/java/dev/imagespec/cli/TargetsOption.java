package dev.imagespec.cli;

import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.resolve.TargetResolver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The option {@code --targets}, which takes the same list as the processor's {@code
 * imagespec.targets}.
 */
final class TargetsOption {
  @Option(
      names = {"--targets", "--target"},
      paramLabel = "LIST",
      description =
          "Built-in names, files, FILE#PROFILE, folders, local or local=NAME, with commas between them (default "
              + BuiltInTargets.DEFAULT
              + "). A fleet or a folder takes :vulkan=, :extension=, :feature=, :name=, :except=, :report= and :share=.")
  private List<String> lists = new ArrayList<>();

  @Mixin private TimeoutOption timeout = new TimeoutOption();

  /** Returns whether the user named no target, so that the default one applies. */
  boolean isDefault() {
    return lists.isEmpty();
  }

  List<ResolvedTarget> resolve(LocalMachine machine) {
    return resolve(isDefault() ? List.of(BuiltInTargets.DEFAULT) : lists, machine, timeout);
  }

  static List<ResolvedTarget> resolve(
      List<String> lists, LocalMachine machine, TimeoutOption timeout) {
    TargetResolver resolver;
    List<ResolvedTarget> targets;
    try (ProgressLine progress = new ProgressLine("Reading targets", "files")) {
      resolver =
          new TargetResolver(
              Path.of(""),
              () -> machine.gpus(timeout),
              (folder, done, total) -> progress.show(done, total));
      targets = resolver.resolveAll(lists);
    }
    resolver.takeNotes().forEach(note -> System.err.println("note: " + note));
    return targets;
  }
}
