package dev.imagespec.agent.calls;

import java.util.List;

/**
 * The samplers that a descriptor set layout fixes. A write to such a descriptor ignores the sampler
 * that it is given, so the agent must not read that one.
 *
 * @param bindings all the layout's bindings, sorted by number
 */
record ImmutableSamplers(List<Binding> bindings) {
  /** Stands for any layout that has no immutable sampler. */
  static final ImmutableSamplers NONE = new ImmutableSamplers(List.of());

  /** The result of {@link #features} for a descriptor whose sampler comes from the write. */
  static final long MUTABLE = -1;

  /**
   * One binding of a layout.
   *
   * @param features for each element, what its sampler needs; empty without immutable samplers
   */
  record Binding(int number, int count, List<Long> features) {}

  /**
   * Returns what the immutable sampler of a descriptor needs, or {@link #MUTABLE}. An element past
   * the end of its binding belongs to the following ones, as "Consecutive Binding Updates" says.
   */
  long features(int binding, int element) {
    int remaining = element;
    for (int i = 0; i < bindings.size(); i++) {
      Binding candidate = bindings.get(i);
      if (candidate.number() >= binding) {
        if (remaining < candidate.count()) {
          return candidate.features().isEmpty() ? MUTABLE : candidate.features().get(remaining);
        }
        remaining -= candidate.count();
      }
    }
    return MUTABLE;
  }
}
