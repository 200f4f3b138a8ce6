package dev.imagespec.processor.prove;

import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.processor.local.LocalGpuException;
import dev.imagespec.processor.local.LocalGpus;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.MessageLocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Valid options, and the targets that follow from them. */
final class ProcessorSetup implements AutoCloseable {
  final ProcessorOptions options;

  /** The build's own, or none after an error. */
  final List<ResolvedTarget> targets;

  private final DeferredMessages messages;
  private final LocalGpus localGpus;
  private final TargetResolver resolver;

  private ProcessorSetup(
      ProcessorOptions options, DeferredMessages messages, MessageLocation nowhere) {
    this.options = options;
    this.messages = messages;
    localGpus = new LocalGpus(options.timeout());
    resolver = new TargetResolver(options.baseDir(), localGpus);
    targets = resolve(List.of(options.targetsOrDefault()), nowhere);
  }

  /** Null after an error in the options. */
  static @Nullable ProcessorSetup readOptions(HostCompiler compiler, DeferredMessages messages) {
    try {
      ProcessorOptions options =
          ProcessorOptions.parse(compiler.options(), compiler.optionPrefix());
      return new ProcessorSetup(options, messages, compiler.nowhere());
    } catch (IllegalArgumentException e) {
      messages.problem(e.getMessage(), compiler.nowhere());
      return null;
    }
  }

  /** An image's targets, or none after an error. */
  List<ResolvedTarget> targetsOf(DeclaredSpec image) {
    return image.targets().isEmpty() ? targets : resolve(image.targets(), image.place("targets"));
  }

  /** Whether nobody has chosen an image's target. */
  boolean isDefaultFor(DeclaredSpec image) {
    return image.targets().isEmpty() && options.targets() == null;
  }

  private List<ResolvedTarget> resolve(List<String> lists, MessageLocation at) {
    try {
      return resolver.resolveAll(lists);
    } catch (IllegalArgumentException | LocalGpuException e) {
      messages.problem(e.getMessage(), at);
      return List.of();
    }
  }

  @Override
  public void close() {
    localGpus.close();
  }
}
