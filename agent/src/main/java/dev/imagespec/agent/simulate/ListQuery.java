package dev.imagespec.agent.simulate;

import static dev.imagespec.agent.simulate.ProgramMemory.NEXT;
import static org.lwjgl.vulkan.VK10.VK_INCOMPLETE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.imagespec.agent.simulate.ProgramMemory.Allocation;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/**
 * Filters the answer of a function whose last two arguments are a count and an array. A program
 * calls such a function once with no array, to learn the count, and then again to fill the array.
 *
 * @param elementBytes the size of one element of the array
 * @param structureType the elements' {@code sType}, or 0 if they have none
 */
record ListQuery(ProgramMemory memory, int elementBytes, int structureType) {

  /**
   * Answers a call with some of the real driver's elements.
   *
   * @param select takes the addresses of all real elements, and returns those that stay
   */
  int answer(NativeCall call, UnaryOperator<List<Long>> select) {
    int countIndex = call.argumentCount() - 2;
    int arrayIndex = countIndex + 1;
    try (Allocation count = memory.allocate(Integer.BYTES)) {
      NativeCall ownCall = call.with(countIndex, count.address());
      int result = ownCall.with(arrayIndex, 0).proceed();
      if (result < VK_SUCCESS) {
        return result;
      }
      try (Allocation array =
          memory.allocate((long) memory.intAt(count.address()) * elementBytes)) {
        if (structureType != 0) {
          elements(array, count).forEach(element -> memory.putInt(element, structureType));
        }
        ownCall = ownCall.with(arrayIndex, array.address());
        result = ownCall.proceed();
        return result < VK_SUCCESS
            ? result
            : handOver(
                select.apply(elements(array, count)),
                ownCall,
                call.pointer(countIndex),
                call.pointer(arrayIndex));
      }
    }
  }

  private List<Long> elements(Allocation array, Allocation count) {
    return LongStream.range(0, memory.intAt(count.address()))
        .mapToObj(i -> array.address() + i * elementBytes)
        .toList();
  }

  private int handOver(List<Long> kept, NativeCall ownCall, long count, long array) {
    if (array == 0) {
      memory.putInt(count, kept.size());
      return VK_SUCCESS;
    }
    int written = (int) Math.min(kept.size(), Integer.toUnsignedLong(memory.intAt(count)));
    if (structureType != 0) {
      // The program may have chained structs to its elements. Only the driver can fill those, so
      // each chain is lent to the element that will take its place, and the driver is asked again.
      for (int i = 0; i < written; i++) {
        memory.putLong(kept.get(i) + NEXT, memory.longAt(array + (long) i * elementBytes + NEXT));
      }
      ownCall.proceed();
    }
    for (int i = 0; i < written; i++) {
      memory
          .bytes(array + (long) i * elementBytes, elementBytes)
          .put(memory.bytes(kept.get(i), elementBytes));
    }
    memory.putInt(count, written);
    return written < kept.size() ? VK_INCOMPLETE : VK_SUCCESS;
  }
}
