package dev.imagespec.dsl;

import static org.lwjgl.system.MemoryStack.stackPush;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Struct;
import org.lwjgl.system.StructBuffer;
import org.lwjgl.vulkan.VkBaseInStructure;

/** Reads native chains through LWJGL's struct classes, which the code under test does not use. */
final class Chains {
  private static final Map<Integer, Class<?>> BY_TYPE = new HashMap<>();

  static {
    List<String> names =
        new ArrayList<>(
            List.of(
                "VkPhysicalDeviceImageFormatInfo2",
                "VkImageCreateInfo",
                "VkExternalMemoryImageCreateInfo",
                "VkImageDrmFormatModifierListCreateInfoEXT",
                "VkVideoProfileInfoKHR",
                "VkVideoDecodeUsageInfoKHR",
                "VkVideoEncodeUsageInfoKHR",
                "VkVideoEncodeProfileRgbConversionInfoVALVE"));
    Stream.of(
            "DecodeH264",
            "DecodeH265",
            "DecodeAV1",
            "DecodeVP9",
            "EncodeH264",
            "EncodeH265",
            "EncodeAV1")
        .forEach(codec -> names.add("VkVideo" + codec + "ProfileInfoKHR"));
    Cases.inputs().forEach(input -> names.add(input.struct()));
    Cases.outputs()
        .map(o -> o.output().vkName())
        .filter(name -> !name.endsWith("OHOS"))
        .forEach(names::add);
    try (MemoryStack stack = stackPush()) {
      for (String name : names) {
        Class<?> type = Class.forName("org.lwjgl.vulkan." + name);
        Struct<?> struct =
            (Struct<?>) type.getMethod("calloc", MemoryStack.class).invoke(null, stack);
        type.getMethod("sType$Default").invoke(struct);
        BY_TYPE.put(MemoryUtil.memGetInt(struct.address()), type);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("LWJGL lacks a struct", e);
    }
  }

  private Chains() {}

  static List<Long> structs(long head) {
    return Stream.iterate(
            head, at -> at != 0, at -> MemoryUtil.memGetAddress(at + VkBaseInStructure.PNEXT))
        .toList();
  }

  /** A struct's name, or its sType if LWJGL has no class for it. */
  static String name(long struct) {
    int type = MemoryUtil.memGetInt(struct);
    return BY_TYPE.containsKey(type) ? BY_TYPE.get(type).getSimpleName() : "sType " + type;
  }

  /** Every struct of a chain with every member, as "Name{a=1, b=[2, 3]}". */
  static List<String> read(long head) {
    return structs(head).stream().map(Chains::struct).toList();
  }

  private static String struct(long address) {
    try {
      Class<?> type = BY_TYPE.get(MemoryUtil.memGetInt(address));
      return type == null
          ? name(address)
          : name(address) + members(type.getMethod("create", long.class).invoke(null, address));
    } catch (ReflectiveOperationException e) {
      return e.toString();
    }
  }

  /** LWJGL has an offset constant and a getter for each member. */
  private static String members(Object struct) throws ReflectiveOperationException {
    Map<Integer, String> byOffset = new TreeMap<>();
    for (Field offset : struct.getClass().getDeclaredFields()) {
      for (Method getter : struct.getClass().getDeclaredMethods()) {
        if (Modifier.isPublic(offset.getModifiers())
            && getter.getParameterCount() == 0
            && getter.getName().equalsIgnoreCase(offset.getName())
            && !getter.getName().matches("sType|pNext|sizeof")) {
          byOffset.put(offset.getInt(null), getter.getName() + "=" + text(getter.invoke(struct)));
        }
      }
    }
    return "{" + String.join(", ", byOffset.values()) + "}";
  }

  private static String text(Object value) throws ReflectiveOperationException {
    if (value instanceof IntBuffer ints) {
      return IntStream.range(0, ints.remaining()).mapToObj(ints::get).toList().toString();
    } else if (value instanceof LongBuffer longs) {
      return IntStream.range(0, longs.remaining()).mapToObj(longs::get).toList().toString();
    } else if (value instanceof StructBuffer<?, ?> array) {
      return array.stream().map(element -> read(element.address())).toList().toString();
    }
    return value instanceof Struct ? members(value) : String.valueOf(value);
  }
}
