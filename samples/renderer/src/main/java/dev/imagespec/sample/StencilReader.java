package dev.imagespec.sample;

import static dev.imagespec.sample.LogicalDevice.check;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_COMPUTE;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkAllocateDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCmdBindDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDispatch;
import static org.lwjgl.vulkan.VK10.vkCreateComputePipelines;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK10.vkCreateSampler;
import static org.lwjgl.vulkan.VK10.vkUpdateDescriptorSets;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkComputePipelineCreateInfo;
import org.lwjgl.vulkan.VkDescriptorBufferInfo;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkSamplerCreateInfo;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/** Reads a stencil view in a shader. */
final class StencilReader {
  private static final String COMPUTE_SHADER =
      """
      #version 450
      layout(binding = 0) uniform usampler2D stencil;
      layout(binding = 1) buffer Result { uint middle; };
      void main() {
        middle = texelFetch(stencil, textureSize(stencil, 0) / 2, 0).r;
      }
      """;
  private static final int[] DESCRIPTOR_TYPES = {
    VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER
  };

  private StencilReader() {}

  /** Returns the value in the middle of a view whose image is in the general layout. */
  static int readMiddle(LogicalDevice device, long view) {
    HostBuffer result = HostBuffer.allocate(device, Integer.BYTES);
    Commands.submit(
        device,
        commands -> {
          MemoryStack stack = commands.stack();
          long setLayout = createSetLayout(device, stack);
          VkPipelineLayoutCreateInfo layoutInfo =
              VkPipelineLayoutCreateInfo.calloc(stack)
                  .sType$Default()
                  .pSetLayouts(stack.longs(setLayout));
          long layout =
              device.createObject(
                  out -> vkCreatePipelineLayout(device.handle, layoutInfo, null, out),
                  VK10::vkDestroyPipelineLayout);
          VkComputePipelineCreateInfo.Buffer info =
              VkComputePipelineCreateInfo.calloc(1, stack).sType$Default().layout(layout);
          Shaders.fillStage(
              device, info.stage(), VK_SHADER_STAGE_COMPUTE_BIT, COMPUTE_SHADER, stack);
          long pipeline =
              device.createObject(
                  out -> vkCreateComputePipelines(device.handle, VK_NULL_HANDLE, info, null, out),
                  VK10::vkDestroyPipeline);
          long set = allocateSet(device, setLayout, stack);
          writeDescriptors(device, set, view, result, stack);

          commands.barrier();
          vkCmdBindPipeline(commands.buffer(), VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
          vkCmdBindDescriptorSets(
              commands.buffer(), VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, stack.longs(set), null);
          vkCmdDispatch(commands.buffer(), 1, 1, 1);
        });
    return result.bytes().getInt(0);
  }

  private static long createSetLayout(LogicalDevice device, MemoryStack stack) {
    VkDescriptorSetLayoutBinding.Buffer bindings =
        VkDescriptorSetLayoutBinding.calloc(DESCRIPTOR_TYPES.length, stack);
    for (int i = 0; i < DESCRIPTOR_TYPES.length; i++) {
      bindings
          .get(i)
          .binding(i)
          .descriptorType(DESCRIPTOR_TYPES[i])
          .descriptorCount(1)
          .stageFlags(VK_SHADER_STAGE_COMPUTE_BIT);
    }
    VkDescriptorSetLayoutCreateInfo info =
        VkDescriptorSetLayoutCreateInfo.calloc(stack).sType$Default().pBindings(bindings);
    return device.createObject(
        out -> vkCreateDescriptorSetLayout(device.handle, info, null, out),
        VK10::vkDestroyDescriptorSetLayout);
  }

  private static long allocateSet(LogicalDevice device, long setLayout, MemoryStack stack) {
    VkDescriptorPoolSize.Buffer sizes = VkDescriptorPoolSize.calloc(DESCRIPTOR_TYPES.length, stack);
    for (int i = 0; i < DESCRIPTOR_TYPES.length; i++) {
      sizes.get(i).set(DESCRIPTOR_TYPES[i], 1);
    }
    VkDescriptorPoolCreateInfo info =
        VkDescriptorPoolCreateInfo.calloc(stack).sType$Default().maxSets(1).pPoolSizes(sizes);
    long pool =
        device.createObject(
            out -> vkCreateDescriptorPool(device.handle, info, null, out),
            VK10::vkDestroyDescriptorPool);
    long[] set = new long[1];
    check(
        vkAllocateDescriptorSets(
            device.handle,
            VkDescriptorSetAllocateInfo.calloc(stack)
                .sType$Default()
                .descriptorPool(pool)
                .pSetLayouts(stack.longs(setLayout)),
            set));
    return set[0];
  }

  private static void writeDescriptors(
      LogicalDevice device, long set, long view, HostBuffer result, MemoryStack stack) {
    long nearest =
        device.createObject(
            out ->
                vkCreateSampler(
                    device.handle, VkSamplerCreateInfo.calloc(stack).sType$Default(), null, out),
            VK10::vkDestroySampler);
    VkWriteDescriptorSet.Buffer writes =
        VkWriteDescriptorSet.calloc(DESCRIPTOR_TYPES.length, stack);
    for (int i = 0; i < DESCRIPTOR_TYPES.length; i++) {
      writes
          .get(i)
          .sType$Default()
          .dstSet(set)
          .dstBinding(i)
          .descriptorType(DESCRIPTOR_TYPES[i])
          .descriptorCount(1);
    }
    writes
        .get(0)
        .pImageInfo(
            VkDescriptorImageInfo.calloc(1, stack)
                .sampler(nearest)
                .imageView(view)
                .imageLayout(VK_IMAGE_LAYOUT_GENERAL));
    writes
        .get(1)
        .pBufferInfo(
            VkDescriptorBufferInfo.calloc(1, stack).buffer(result.handle()).range(VK_WHOLE_SIZE));
    vkUpdateDescriptorSets(device.handle, writes, null);
  }
}
