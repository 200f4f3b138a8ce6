package dev.imagespec.agent.calls;

import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO;
import static org.lwjgl.vulkan.VK11.VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET;

import dev.imagespec.internal.createinfo.NativeMemory;
import dev.imagespec.internal.createinfo.StructMemberReader;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns which views are read with which samplers, from every way to write a descriptor.
 *
 * <p>These calls happen in every frame. A repeated write takes no lock: it reads a few members, and
 * looks up the sampler and the view, which remembers that it has been reported.
 */
final class DescriptorWriteCalls {
  /** {@code VkDescriptorImageInfo} has a sampler, a view and a layout. */
  private static final int IMAGE_INFO_BYTES = 24;

  private static final int IMAGE_INFO_VIEW = 8;

  /** An entry of an update template that writes samplers or sampled images. */
  private record TemplateEntry(
      int binding, int element, int count, int type, long offset, long stride) {}

  private record Template(List<TemplateEntry> entries, ImmutableSamplers immutable) {}

  private final ImageObserver observer;
  private final ImageCalls images;
  private final DescriptorLayoutCalls layouts;
  private final HandleTable<Template> templates;

  DescriptorWriteCalls(
      ImageObserver observer, LiveObjects live, ImageCalls images, DescriptorLayoutCalls layouts) {
    this.observer = observer;
    this.images = images;
    this.layouts = layouts;
    templates = live.newTable("descriptor update templates");
  }

  /** vkUpdateDescriptorSets(device, writeCount, pDescriptorWrites, copyCount, pDescriptorCopies) */
  void updateSets(CallArguments call) {
    write(call.memory, call.getInt(1), call.get(2), null);
    if (call.getInt(3) > 0) {
      copy(call.memory, call.getInt(3), call.get(4));
    }
  }

  /** vkCmdPushDescriptorSet(commandBuffer, bindPoint, layout, set, count, pDescriptorWrites) */
  void pushSet(CallArguments call) {
    write(
        call.memory,
        call.getInt(4),
        call.get(5),
        layouts.samplersOfPushedSet(call.get(2), call.getInt(3)));
  }

  /** vkCmdPushDescriptorSet2(commandBuffer, pPushDescriptorSetInfo) */
  void pushSet2(CallArguments call) {
    StructMemberReader info = call.body(1).skipInts(1);
    long layout = info.nextLong();
    int set = info.nextInt();
    ImmutableSamplers immutable =
        layout != 0
            ? layouts.samplersOfPushedSet(layout, set)
            : samplersOfChainedLayout(call.memory, call.get(1), set);
    write(call.memory, info.nextInt(), info.nextPointer(), immutable);
  }

  /** With {@code dynamicPipelineLayout}, the layout's create info is in the chain. */
  private ImmutableSamplers samplersOfChainedLayout(NativeMemory memory, long info, int set) {
    StructMemberReader layout =
        StructMemberReader.findLink(memory, info, VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO);
    if (layout == null || set < 0 || set >= layout.skipInts(1).nextInt()) {
      return ImmutableSamplers.NONE;
    }
    return layouts.samplersOfSetLayout(
        StructMemberReader.at(memory, layout.nextPointer()).skipLongs(set).nextLong());
  }

  /**
   * Reads an array of {@code VkWriteDescriptorSet}.
   *
   * @param pushed the immutable samplers of a pushed set, or null if each write names its set
   */
  private void write(
      NativeMemory memory, int count, long writes, @Nullable ImmutableSamplers pushed) {
    // The struct has sType, pNext, dstSet, four 32-bit members and three pointers.
    int pointer = memory.pointerSize();
    int size = pointer == Long.BYTES ? 64 : 48;
    for (int i = 0; i < count && writes != 0; i++) {
      long set = writes + (long) i * size + 2L * pointer;
      int type = memory.intAt(set + 20);
      if (isForSampling(type)) {
        long infos = StructMemberReader.at(memory, set + 24).nextPointer();
        ImmutableSamplers immutable =
            pushed != null ? pushed : layouts.samplersOfSet(memory.longAt(set));
        boolean positionMatters = !immutable.bindings().isEmpty();
        int binding = positionMatters ? memory.intAt(set + 8) : 0;
        int element = positionMatters ? memory.intAt(set + 12) : 0;
        int descriptors = infos == 0 ? 0 : memory.intAt(set + 16);
        for (int d = 0; d < descriptors; d++) {
          long info = infos + (long) d * IMAGE_INFO_BYTES;
          descriptor(memory, type, info, immutable.features(binding, element + d));
        }
      }
    }
  }

  private static boolean isForSampling(int type) {
    return type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER
        || type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE
        || type == VK_DESCRIPTOR_TYPE_SAMPLER;
  }

  /**
   * Reads one {@code VkDescriptorImageInfo}.
   *
   * @param immutable what the descriptor's immutable sampler needs, or {@link
   *     ImmutableSamplers#MUTABLE}
   */
  private void descriptor(NativeMemory memory, int type, long info, long immutable) {
    if (type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE) {
      TrackedView view = images.view(memory.longAt(info + IMAGE_INFO_VIEW));
      if (view != null) {
        view.sampledSeparately(observer);
      }
      return;
    }
    long features =
        immutable == ImmutableSamplers.MUTABLE ? layouts.features(memory.longAt(info)) : immutable;
    if (type == VK_DESCRIPTOR_TYPE_SAMPLER) {
      observer.separateSampler(features);
    } else if (features != 0) {
      TrackedView view = images.view(memory.longAt(info + IMAGE_INFO_VIEW));
      if (view != null) {
        view.sampledWith(features, observer);
      }
    }
  }

  /**
   * Reads an array of {@code VkCopyDescriptorSet}. A copy normally keeps a view with its sampler,
   * and so tells nothing new. But an immutable sampler at the destination stays, and is paired with
   * a view that the agent cannot name, since it does not keep the content of sets.
   */
  private void copy(NativeMemory memory, int count, long copies) {
    long next = copies;
    for (int i = 0; i < count && next != 0; i++) {
      StructMemberReader copy = StructMemberReader.body(memory, next);
      ImmutableSamplers from = layouts.samplersOfSet(copy.nextLong());
      int fromBinding = copy.nextInt();
      int fromElement = copy.nextInt();
      ImmutableSamplers to = layouts.samplersOfSet(copy.nextLong());
      int toBinding = copy.nextInt();
      int toElement = copy.nextInt();
      int descriptors = copy.nextInt();
      for (int d = 0; d < descriptors && !to.bindings().isEmpty(); d++) {
        long features = to.features(toBinding, toElement + d);
        if (features > 0 && features != from.features(fromBinding, fromElement + d)) {
          observer.cannotSee(Trait.MAY_BE_FILTERED);
        }
      }
      next = copy.end();
    }
  }

  /** vkGetDescriptorEXT(device, pDescriptorInfo, dataSize, pDescriptor), for descriptor buffers. */
  void getDescriptor(CallArguments call) {
    StructMemberReader info = call.body(1);
    int type = info.nextInt();
    // The union that follows has a 64-bit member. For these types it is a pointer, and for a
    // sampler it points to the handle alone, which is how a VkDescriptorImageInfo begins too.
    long data = isForSampling(type) ? info.skipLongs(0).nextPointer() : 0;
    if (data != 0) {
      descriptor(call.memory, type, data, ImmutableSamplers.MUTABLE);
    }
  }

  /** vkCreateDescriptorUpdateTemplate(device, pCreateInfo, pAllocator, pTemplate) */
  void templateCreated(CallArguments call) {
    StructMemberReader info = call.body(1).skipInts(1);
    int count = info.nextInt();
    StructMemberReader array = StructMemberReader.at(call.memory, info.nextPointer());
    List<TemplateEntry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      TemplateEntry entry =
          new TemplateEntry(
              array.nextInt(),
              array.nextInt(),
              array.nextInt(),
              array.nextInt(),
              array.nextPointer(),
              array.nextPointer());
      if (isForSampling(entry.type())) {
        entries.add(entry);
      }
    }
    boolean forSets = info.nextInt() == VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET;
    long setLayout = info.nextLong();
    long pipelineLayout = info.skipInts(1).nextLong();
    // Any layout that the template is used with has the same immutable samplers as this one.
    ImmutableSamplers immutable =
        forSets
            ? layouts.samplersOfSetLayout(setLayout)
            : layouts.samplersOfPushedSet(pipelineLayout, info.nextInt());
    if (!entries.isEmpty()) {
      templates.put(call.handle(3, 0), call.get(0), new Template(entries, immutable));
    }
  }

  void destroyTemplate(long handle) {
    templates.remove(handle);
  }

  /** vkCmdPushDescriptorSetWithTemplate2(commandBuffer, pPushDescriptorSetWithTemplateInfo) */
  void pushWithTemplate2(CallArguments call) {
    StructMemberReader info = call.body(1);
    long template = info.nextLong();
    writeWithTemplate(call.memory, template, info.skipLongs(1).skipInts(1).nextPointer());
  }

  void writeWithTemplate(NativeMemory memory, long handle, long data) {
    Template template = data == 0 ? null : templates.get(handle);
    for (int i = 0; template != null && i < template.entries().size(); i++) {
      TemplateEntry entry = template.entries().get(i);
      for (int d = 0; d < entry.count(); d++) {
        descriptor(
            memory,
            entry.type(),
            data + entry.offset() + d * entry.stride(),
            template.immutable().features(entry.binding(), entry.element() + d));
      }
    }
  }
}
