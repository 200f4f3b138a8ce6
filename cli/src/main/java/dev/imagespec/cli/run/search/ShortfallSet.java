package dev.imagespec.cli.run.search;

import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of shortfalls, by their numbers in a {@link ShortfallTable}. */
final class ShortfallSet {
  static final ShortfallSet NONE = new ShortfallSet(new BitSet());

  private final BitSet bits;

  private ShortfallSet(BitSet bits) {
    this.bits = bits;
  }

  static ShortfallSet copyOf(BitSet bits) {
    return new ShortfallSet((BitSet) bits.clone());
  }

  ShortfallSet within(ShortfallSet other) {
    return combine(other, BitSet::and);
  }

  ShortfallSet without(ShortfallSet other) {
    return combine(other, BitSet::andNot);
  }

  ShortfallSet plus(ShortfallSet other) {
    return combine(other, BitSet::or);
  }

  private ShortfallSet combine(ShortfallSet other, BiConsumer<BitSet, BitSet> operation) {
    BitSet result = (BitSet) bits.clone();
    operation.accept(result, other.bits);
    return new ShortfallSet(result);
  }

  boolean containsAll(ShortfallSet other) {
    return other.without(this).isEmpty();
  }

  boolean overlaps(ShortfallSet other) {
    return bits.intersects(other.bits);
  }

  boolean isEmpty() {
    return bits.isEmpty();
  }

  IntStream numbers() {
    return bits.stream();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ShortfallSet set && bits.equals(set.bits);
  }

  @Override
  public int hashCode() {
    return bits.hashCode();
  }
}
