package dev.imagespec.agent.calls;

import dev.imagespec.Format;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.createinfo.NativeMemory;
import dev.imagespec.internal.createinfo.StructMemberReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Reads the formats of colour attachments. In each list, {@link Format#UNDEFINED} stands for an
 * attachment that is unused.
 */
final class RenderPassReader {
  private final NativeMemory memory;

  /** Whether the structs are those of {@code vkCreateRenderPass2}, which have sType and pNext. */
  private final boolean version2;

  private RenderPassReader(NativeMemory memory, boolean version2) {
    this.memory = memory;
    this.version2 = version2;
  }

  /** Reads a {@code VkRenderPassCreateInfo} or its second version, with a list for each subpass. */
  static List<List<Format>> read(NativeMemory memory, long createInfo, boolean version2) {
    RenderPassReader reader = new RenderPassReader(memory, version2);
    StructMemberReader info = StructMemberReader.body(memory, createInfo).skipInts(1);
    List<Format> attachments = reader.attachments(info.nextInt(), info.nextPointer());
    int count = info.nextInt();
    StructMemberReader subpasses = StructMemberReader.at(memory, info.nextPointer());
    List<List<Format>> formats = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // The colour attachments follow flags, the bind point, a view mask and the input attachments.
      reader.skipHeader(subpasses).skipInts(version2 ? 4 : 3).skipPointers(1);
      formats.add(reader.references(subpasses.nextInt(), subpasses.nextPointer(), attachments));
      subpasses.skipPointers(2).skipInts(1).skipPointers(1);
    }
    return formats;
  }

  private List<Format> attachments(int count, long address) {
    StructMemberReader array = StructMemberReader.at(memory, address);
    List<Format> formats = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      formats.add(format(skipHeader(array).skipInts(1).nextInt()));
      array.skipInts(7);
    }
    return formats;
  }

  private List<Format> references(int count, long address, List<Format> attachments) {
    StructMemberReader array = StructMemberReader.at(memory, address);
    List<Format> formats = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = skipHeader(array).nextInt();
      formats.add(
          index >= 0 && index < attachments.size() ? attachments.get(index) : Format.UNDEFINED);
      array.skipInts(version2 ? 2 : 1);
    }
    return formats;
  }

  /** Moves to an element's first own member. A struct with a pointer is aligned like a pointer. */
  private StructMemberReader skipHeader(StructMemberReader array) {
    return version2 ? array.skipPointers(2) : array;
  }

  /** Reads the members {@code colorAttachmentCount} and {@code pColorAttachmentFormats}. */
  static List<Format> readFormats(NativeMemory memory, StructMemberReader struct) {
    int count = struct.nextInt();
    long address = struct.nextPointer();
    List<Format> formats = new ArrayList<>();
    for (int i = 0; i < count && address != 0; i++) {
      formats.add(format(memory.intAt(address + (long) Integer.BYTES * i)));
    }
    return formats;
  }

  private static Format format(int value) {
    return Objects.requireNonNullElse(ImageInfoReader.format(value), Format.UNDEFINED);
  }
}
