package dev.imagespec.agent.calls;

import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_SAMPLER;

import dev.imagespec.agent.calls.ImmutableSamplers.Binding;
import dev.imagespec.internal.createinfo.StructMemberReader;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Follows samplers, and carries the immutable ones from a set layout to its sets and pipeline
 * layouts. Layouts and sets without an immutable sampler are not kept, and most have none.
 */
final class DescriptorLayoutCalls {
  private final ImageObserver observer;
  private final HandleTable<Long> samplers;
  private final HandleTable<ImmutableSamplers> setLayouts;
  private final HandleTable<List<ImmutableSamplers>> pipelineLayouts;
  private final HandleTable<ImmutableSamplers> sets;

  /** The pools that have sets in the table, by device. */
  private final HandleTable<Long> pools;

  DescriptorLayoutCalls(ImageObserver observer, LiveObjects live) {
    this.observer = observer;
    samplers = live.newTable("samplers");
    setLayouts = live.newTable("descriptor set layouts");
    pipelineLayouts = live.newTable("pipeline layouts");
    sets = live.newTable("descriptor sets");
    pools = live.newTable("descriptor pools");
  }

  /** vkCreateSampler(device, pCreateInfo, pAllocator, pSampler) */
  void samplerCreated(CallArguments call) {
    samplers.put(call.handle(3, 0), call.get(0), SamplerFeatures.read(call.memory, call.get(1)));
  }

  void destroySampler(long handle) {
    samplers.remove(handle);
  }

  /** Returns the format features that a sampler needs of a view. */
  long features(long sampler) {
    Long features = samplers.get(sampler);
    if (features == null && sampler != 0) {
      // Native code must have created it.
      observer.cannotSee(Trait.MAY_BE_FILTERED);
    }
    return features == null ? 0 : features;
  }

  /** vkCreateDescriptorSetLayout(device, pCreateInfo, pAllocator, pSetLayout) */
  void setLayoutCreated(CallArguments call) {
    StructMemberReader info = call.body(1).skipInts(1);
    int count = info.nextInt();
    StructMemberReader array = StructMemberReader.at(call.memory, info.nextPointer());
    List<Binding> bindings = new ArrayList<>();
    boolean anyImmutable = false;
    for (int i = 0; i < count; i++) {
      int number = array.nextInt();
      int type = array.nextInt();
      int descriptors = array.nextInt();
      long handles = array.skipInts(1).nextPointer();
      List<Long> features = new ArrayList<>();
      boolean combined = type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
      if (handles != 0 && (combined || type == VK_DESCRIPTOR_TYPE_SAMPLER)) {
        StructMemberReader elements = StructMemberReader.at(call.memory, handles);
        for (int element = 0; element < descriptors; element++) {
          features.add(features(elements.nextLong()));
        }
      }
      if (!combined) {
        features.forEach(observer::separateSampler);
      }
      anyImmutable |= !features.isEmpty();
      bindings.add(new Binding(number, descriptors, List.copyOf(features)));
    }
    if (anyImmutable) {
      bindings.sort(Comparator.comparingInt(Binding::number));
      setLayouts.put(call.handle(3, 0), call.get(0), new ImmutableSamplers(List.copyOf(bindings)));
    }
  }

  void destroySetLayout(long handle) {
    setLayouts.remove(handle);
  }

  /** vkCreatePipelineLayout(device, pCreateInfo, pAllocator, pPipelineLayout) */
  void pipelineLayoutCreated(CallArguments call) {
    List<ImmutableSamplers> layouts = readLayouts(call, call.body(1).skipInts(1));
    if (layouts.stream().anyMatch(layout -> !layout.bindings().isEmpty())) {
      pipelineLayouts.put(call.handle(3, 0), call.get(0), layouts);
    }
  }

  void destroyPipelineLayout(long handle) {
    pipelineLayouts.remove(handle);
  }

  /** vkAllocateDescriptorSets(device, pAllocateInfo, pDescriptorSets) */
  void setsAllocated(CallArguments call) {
    if (setLayouts.isEmpty()) {
      return;
    }
    StructMemberReader info = call.body(1);
    long pool = info.nextLong();
    List<ImmutableSamplers> layouts = readLayouts(call, info);
    for (int i = 0; i < layouts.size(); i++) {
      if (!layouts.get(i).bindings().isEmpty()) {
        sets.put(call.handle(2, i), pool, layouts.get(i));
        if (pools.get(pool) == null) {
          pools.put(pool, call.get(0), pool);
        }
      }
    }
  }

  /** Reads a count and an array of set layouts. */
  private List<ImmutableSamplers> readLayouts(CallArguments call, StructMemberReader info) {
    int count = info.nextInt();
    StructMemberReader handles = StructMemberReader.at(call.memory, info.nextPointer());
    List<ImmutableSamplers> layouts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      layouts.add(samplersOfSetLayout(handles.nextLong()));
    }
    return layouts;
  }

  /** vkFreeDescriptorSets(device, descriptorPool, descriptorSetCount, pDescriptorSets) */
  void freeSets(CallArguments call) {
    for (int i = 0; !sets.isEmpty() && i < call.getInt(2); i++) {
      sets.remove(call.handle(3, i));
    }
  }

  /** Forgets the sets of a pool that is reset or destroyed. */
  void emptyPool(long pool) {
    if (pools.remove(pool) != null) {
      sets.removeOwnedBy(pool);
    }
  }

  void destroyDevice(long device) {
    pools.removeOwnedBy(device).forEach(sets::removeOwnedBy);
  }

  ImmutableSamplers samplersOfSetLayout(long layout) {
    return Objects.requireNonNullElse(setLayouts.get(layout), ImmutableSamplers.NONE);
  }

  ImmutableSamplers samplersOfSet(long set) {
    return sets.isEmpty()
        ? ImmutableSamplers.NONE
        : Objects.requireNonNullElse(sets.get(set), ImmutableSamplers.NONE);
  }

  /** Returns the immutable samplers of a set that is pushed with a pipeline layout. */
  ImmutableSamplers samplersOfPushedSet(long pipelineLayout, int set) {
    List<ImmutableSamplers> layouts =
        pipelineLayouts.isEmpty() ? null : pipelineLayouts.get(pipelineLayout);
    return layouts == null || set < 0 || set >= layouts.size()
        ? ImmutableSamplers.NONE
        : layouts.get(set);
  }
}
