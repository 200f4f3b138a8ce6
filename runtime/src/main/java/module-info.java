/** The Vulkan image vocabulary, {@code @ImageSpec}, targets, and all that generated code needs. */
@SuppressWarnings("module") // The query builder and the command are compiled after this module.
module dev.imagespec.runtime {
  requires transitive org.jspecify;
  requires transitive org.lwjgl;
  requires transitive org.lwjgl.vulkan;
  requires com.fasterxml.jackson.core;
  requires static java.management;

  exports dev.imagespec;
  exports dev.imagespec.device;
  exports dev.imagespec.generated;
  exports dev.imagespec.inspect;
  exports dev.imagespec.query;
  exports dev.imagespec.targets;
  exports dev.imagespec.texture;
  exports dev.imagespec.internal.capture to
      dev.imagespec.cli;
  exports dev.imagespec.internal.check to
      dev.imagespec.cli,
      dev.imagespec.dsl;
  exports dev.imagespec.internal.createinfo to
      dev.imagespec.cli;
  exports dev.imagespec.internal.device to
      dev.imagespec.cli,
      dev.imagespec.dsl;
  exports dev.imagespec.internal.driver to
      dev.imagespec.cli;
  exports dev.imagespec.internal.explain to
      dev.imagespec.cli,
      dev.imagespec.dsl;
  exports dev.imagespec.internal.facts to
      dev.imagespec.cli;
  exports dev.imagespec.internal.guard to
      dev.imagespec.cli;
  exports dev.imagespec.internal.hint to
      dev.imagespec.cli;
  exports dev.imagespec.internal.image to
      dev.imagespec.cli,
      dev.imagespec.dsl;
  exports dev.imagespec.internal.io to
      dev.imagespec.cli;
  exports dev.imagespec.internal.json to
      dev.imagespec.cli;
  exports dev.imagespec.internal.observe to
      dev.imagespec.cli;
  exports dev.imagespec.internal.plan to
      dev.imagespec.dsl;
  exports dev.imagespec.internal.profile to
      dev.imagespec.cli;
  exports dev.imagespec.internal.profilefile to
      dev.imagespec.cli;
  exports dev.imagespec.internal.registry to
      dev.imagespec.cli;
  exports dev.imagespec.internal.report to
      dev.imagespec.cli;
  exports dev.imagespec.internal.resolve to
      dev.imagespec.cli;
  exports dev.imagespec.internal.runrecord to
      dev.imagespec.cli;
  exports dev.imagespec.internal.share to
      dev.imagespec.cli;
  exports dev.imagespec.internal.population to
      dev.imagespec.cli,
      dev.imagespec.dsl;
  exports dev.imagespec.internal.surface to
      dev.imagespec.cli,
      dev.imagespec.dsl;
  exports dev.imagespec.internal.text to
      dev.imagespec.cli;
  exports dev.imagespec.internal.texture to
      dev.imagespec.cli;
  exports dev.imagespec.internal.texturecheck to
      dev.imagespec.cli;
}
