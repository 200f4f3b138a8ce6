package dev.imagespec;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** One bit of a Vulkan mask. */
public interface VulkanBit {
  /** Returns the mask in which only this bit is set. */
  long vkValue();

  /** Returns the name that Vulkan gives this bit. */
  String vkName();

  /** Returns the Vulkan mask of some bits. */
  static long toVk(VulkanBit... bits) {
    long mask = 0;
    for (VulkanBit bit : bits) {
      mask |= bit.vkValue();
    }
    return mask;
  }

  /** Returns the Vulkan mask of some bits. */
  static long toVk(Collection<? extends VulkanBit> bits) {
    return toVk(bits.toArray(new VulkanBit[0]));
  }

  /**
   * Returns the bits that are set in a mask.
   *
   * @throws IllegalArgumentException if the mask has a bit that the enum lacks
   */
  static <E extends Enum<E> & VulkanBit> Set<E> fromVk(Class<E> type, long mask) {
    EnumSet<E> bits = EnumSet.noneOf(type);
    long rest = mask;
    for (E bit : EnumSet.allOf(type)) {
      if ((mask & bit.vkValue()) != 0) {
        bits.add(bit);
        rest &= ~bit.vkValue();
      }
    }
    if (rest != 0) {
      throw new IllegalArgumentException(
          "0x" + Long.toHexString(rest) + " is no known " + type.getSimpleName());
    }
    return Collections.unmodifiableSet(bits);
  }
}
