package dev.imagespec.processor.prove;

import dev.imagespec.internal.file.TargetResolver;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.processor.local.LocalGpuException;
import dev.imagespec.processor.local.LocalGpus;
import dev.imagespec.processor.read.Declared;
import dev.imagespec.processor.source.Compiler;
import dev.imagespec.processor.source.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Valid options, and the targets that follow from them. */
final class Setup implements AutoCloseable {
  final Options options;

  /** The build's own, or none after an error. */
  final List<Devices> targets;

  private final Messages messages;
  private final LocalGpus localGpus;
  private final TargetResolver resolver;

  private Setup(Options options, Messages messages, Place nowhere) {
    this.options = options;
    this.messages = messages;
    localGpus = new LocalGpus(options.timeout());
    resolver = new TargetResolver(options.baseDir(), localGpus);
    targets = resolve(List.of(options.targetsOrDefault()), nowhere);
  }

  /** Null after an error in the options. */
  static @Nullable Setup of(Compiler compiler, Messages messages) {
    try {
      Options options = Options.parse(compiler.options(), compiler.optionPrefix());
      return new Setup(options, messages, compiler.nowhere());
    } catch (IllegalArgumentException e) {
      messages.problem(e.getMessage(), compiler.nowhere());
      return null;
    }
  }

  /** An image's targets, or none after an error. */
  List<Devices> targetsOf(Declared image) {
    return image.targets().isEmpty() ? targets : resolve(image.targets(), image.place("targets"));
  }

  /** Whether nobody has chosen an image's target. */
  boolean isDefaultFor(Declared image) {
    return image.targets().isEmpty() && options.targets() == null;
  }

  private List<Devices> resolve(List<String> lists, Place at) {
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
