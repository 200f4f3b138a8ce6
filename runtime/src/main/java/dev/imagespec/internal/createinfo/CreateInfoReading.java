package dev.imagespec.internal.createinfo;

import dev.imagespec.ImageField;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The state of reading one create info. It collects a fault for each part that is malformed or that
 * imagespec does not know.
 */
final class CreateInfoReading {
  /** No real chain or array is this long, so a longer one is garbage and is not followed. */
  private static final int LONGEST = 1024;

  /** A struct of a pNext chain. */
  record ChainedStruct(int type, StructMemberReader members) {}

  /** The constants of a Vulkan enum by their values. */
  static final class EnumValues<E> {
    private final Map<Integer, E> byValue = new HashMap<>();

    EnumValues(E[] constants, ToIntFunction<E> valueOf) {
      for (E constant : constants) {
        byValue.put(valueOf.applyAsInt(constant), constant);
      }
    }

    @Nullable E find(int value) {
      return byValue.get(value);
    }
  }

  final NativeMemory memory;
  private final String struct;
  private final FaultCollector faults = new FaultCollector();

  CreateInfoReading(NativeMemory memory, String struct) {
    this.memory = memory;
    this.struct = struct;
  }

  List<RuleFault> faults() {
    return faults.list();
  }

  void unknown(ImageField field, String what) {
    unproven(field, "imagespec does not know " + what);
  }

  void unproven(ImageField field, String cause) {
    faults.refuse(false, "", field, cause + ", so it is not " + FaultCollector.PROMISED);
  }

  /**
   * Adds an Invalid fault. The rule is a whole VUID, or the end of one of the create info's own
   * VUIDs.
   */
  void malformed(String rule, ImageField field, String reason) {
    faults.invalid(rule.startsWith("VUID-") ? rule : "VUID-" + struct + "-" + rule, field, reason);
  }

  void requireType(int found, int expected) {
    if (found != expected) {
      malformed(
          "sType-sType",
          ImageField.NEXT,
          "the sType of a " + struct + " must be " + expected + ", not " + found);
    }
  }

  <E> @Nullable E constant(EnumValues<E> values, int value, ImageField field, String type) {
    E constant = values.find(value);
    if (constant == null) {
      unknown(field, "the " + type + " " + value);
    }
    return constant;
  }

  /** Returns the known bits of a mask, and adds a fault if it has others. */
  long bits(long mask, long known, ImageField field) {
    if ((mask & ~known) != 0) {
      unknown(field, "the bits 0x" + Long.toHexString(mask & ~known) + " of " + field.member());
    }
    return mask & known;
  }

  /**
   * Converts a {@code uint32_t}. A huge one is clamped, because a spec gives negative numbers other
   * meanings, such as {@code AT_RUN_TIME}.
   */
  int count(int value, ImageField field) {
    if (value >= 0) {
      return value;
    }
    unproven(
        field,
        field.member()
            + " = "
            + Integer.toUnsignedString(value)
            + " (the int "
            + value
            + ") is judged as "
            + Integer.MAX_VALUE);
    return Integer.MAX_VALUE;
  }

  /** Whether an array can be read. If its pointer is NULL, the given rule is reported as broken. */
  boolean readable(int count, long array, String rule, ImageField field) {
    if (count == 0 || (array != 0 && count > 0 && count <= LONGEST)) {
      return true;
    }
    String elements = field.member() + " has " + Integer.toUnsignedString(count) + " element(s)";
    if (array == 0) {
      malformed(rule, field, elements + " but a NULL pointer");
    } else {
      unproven(field, elements + ", which is more than imagespec reads");
    }
    return false;
  }

  /** Reads an array of 32-bit elements, or returns null if it cannot be read. */
  @Nullable List<Integer> ints(int count, long array, String rule, ImageField field) {
    if (!readable(count, array, rule, field)) {
      return null;
    }
    StructMemberReader elements = StructMemberReader.at(memory, array);
    List<Integer> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      values.add(elements.nextInt());
    }
    return List.copyOf(values);
  }

  /**
   * Returns the first struct of each type in a chain. It ends even if the chain runs in a circle.
   */
  List<ChainedStruct> chain(long head) {
    if (head == 0) {
      return List.of();
    }
    List<ChainedStruct> chain = new ArrayList<>(2);
    long next = head;
    for (int steps = 0; next != 0 && steps < LONGEST; steps++) {
      StructMemberReader members = StructMemberReader.at(memory, next);
      int type = members.nextInt();
      next = members.nextPointer();
      if (!has(chain, type)) {
        chain.add(new ChainedStruct(type, members));
      } else if (!StructNames.mayRepeat(type)) {
        malformed(
            "sType-unique", ImageField.NEXT, "pNext has " + StructNames.describe(type) + " twice");
        break;
      }
    }
    return chain;
  }

  private static boolean has(List<ChainedStruct> chain, int type) {
    for (int i = 0; i < chain.size(); i++) {
      if (chain.get(i).type() == type) {
        return true;
      }
    }
    return false;
  }

  void unknownLink(int type) {
    unknown(ImageField.NEXT, StructNames.describe(type) + " in pNext");
  }
}
