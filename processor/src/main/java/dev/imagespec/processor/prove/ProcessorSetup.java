package dev.imagespec.processor.prove;

import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.processor.local.LocalGpuException;
import dev.imagespec.processor.local.LocalGpus;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.MessageLocation.Level;
import dev.imagespec.processor.source.RuntimeTypeNames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The validated options of a compilation, and the targets that they name. */
final class ProcessorSetup implements AutoCloseable {
  final ProcessorOptions options;

  /**
   * The targets for specs that name none of their own. The list is empty if they could not be
   * resolved.
   */
  final List<ResolvedTarget> targets;

  private final DeferredMessages messages;
  private final LocalGpus localGpus;
  private final TargetResolver resolver;

  private ProcessorSetup(
      ProcessorOptions options, DeferredMessages messages, MessageLocation noLocation) {
    this.options = options;
    this.messages = messages;
    localGpus = new LocalGpus(options.timeout());
    resolver = new TargetResolver(options.baseDir(), localGpus);
    targets = resolve(List.of(options.targetsOrDefault()), noLocation);
  }

  /**
   * Reads the options and resolves their targets. Reports an error and returns null if an option is
   * bad.
   */
  static @Nullable ProcessorSetup readOptions(HostCompiler compiler, DeferredMessages messages) {
    try {
      ProcessorOptions options =
          ProcessorOptions.parse(compiler.options(), compiler.optionPrefix());
      return new ProcessorSetup(options, messages, compiler.noLocation());
    } catch (IllegalArgumentException e) {
      messages.addProblem(e.getMessage(), compiler.noLocation());
      return null;
    }
  }

  /**
   * Returns a spec's targets. Reports an error and returns an empty list if they cannot be
   * resolved.
   */
  List<ResolvedTarget> targetsOf(DeclaredSpec declared) {
    return declared.targets().isEmpty()
        ? targets
        : resolve(declared.targets(), declared.locate("targets"));
  }

  /**
   * Returns whether a spec is checked on the default target, because neither it nor the build names
   * one.
   */
  boolean isDefaultFor(DeclaredSpec declared) {
    return declared.targets().isEmpty() && options.targets() == null;
  }

  private List<ResolvedTarget> resolve(List<String> lists, MessageLocation at) {
    try {
      List<ResolvedTarget> resolved = resolver.resolveAll(lists);
      resolver
          .takeNotes()
          .forEach(note -> messages.add(Level.NOTE, RuntimeTypeNames.MESSAGE_TAG + note, at));
      return resolved;
    } catch (IllegalArgumentException | LocalGpuException e) {
      messages.addProblem(e.getMessage(), at);
      return List.of();
    }
  }

  @Override
  public void close() {
    localGpus.close();
  }
}
