package dev.imagespec.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D24_UNORM_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R16G16B16A16_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_ALL;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.vkAllocateDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;
import static org.lwjgl.vulkan.VK10.vkCreateSampler;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;
import static org.lwjgl.vulkan.VK10.vkDestroyImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyPipeline;
import static org.lwjgl.vulkan.VK10.vkDestroySampler;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkUpdateDescriptorSets;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.concurrent.TimeUnit;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkSamplerCreateInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;
import org.lwjgl.vulkan.VkSubpassDescription;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/**
 * The plain LWJGL program that {@link AgentTimes} runs with and without the agent. Its argument
 * names what it does, and it prints one line with a name and a number for each measurement.
 */
final class AgentWorkload {
  private static final int COMBINED = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
  private static final int TEXTURE = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
  private static final int CALLS_PER_BATCH = 1_000_000;
  private static final int OBJECTS = 1_000_000;

  /** A driver that compiles shaders would need minutes for a million pipelines. */
  private static final long MAX_PIPELINE_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** The SPIR-V of a vertex shader that does nothing. */
  private static final int[] EMPTY_VERTEX_SHADER = {
    0x07230203,
    0x10000,
    0,
    5,
    0,
    0x20011,
    1,
    0x3000e,
    0,
    1,
    0x5000f,
    0,
    1,
    0x6e69616d,
    0,
    0x20013,
    2,
    0x30021,
    3,
    2,
    0x50036,
    2,
    1,
    0,
    3,
    0x200f8,
    4,
    0x100fd,
    0x10038
  };

  private final MemoryStack stack = stackPush();
  private final LongBuffer handle = stack.mallocLong(1);
  private final VkSamplerCreateInfo linear =
      VkSamplerCreateInfo.calloc(stack).sType$Default().magFilter(VK_FILTER_LINEAR);
  private final VkDevice device;

  private AgentWorkload() {
    PointerBuffer pointer = stack.mallocPointer(1);
    VkInstanceCreateInfo info = VkInstanceCreateInfo.calloc(stack).sType$Default();
    check(vkCreateInstance(info, null, pointer));
    VkInstance instance = new VkInstance(pointer.get(0), info);
    check(vkEnumeratePhysicalDevices(instance, stack.ints(1), pointer));
    VkPhysicalDevice gpu = new VkPhysicalDevice(pointer.get(0), instance);
    VkDeviceCreateInfo deviceInfo =
        VkDeviceCreateInfo.calloc(stack)
            .sType$Default()
            .pQueueCreateInfos(
                VkDeviceQueueCreateInfo.calloc(1, stack)
                    .sType$Default()
                    .pQueuePriorities(stack.floats(1)));
    check(vkCreateDevice(gpu, deviceInfo, null, pointer));
    device = new VkDevice(pointer.get(0), gpu, deviceInfo);
  }

  public static void main(String[] args) throws InterruptedException {
    AgentWorkload workload = new AgentWorkload();
    switch (args[0]) {
      case "writes" -> workload.writeDescriptors();
      case "objects" -> workload.createAndDestroyObjects();
      default -> workload.loadALevel();
    }
  }

  /**
   * Creates the images of a small game, of which part of the fleet lacks one, and plays a little.
   */
  private void loadALevel() throws InterruptedException {
    for (int size = 16; size <= 512; size *= 2) {
      for (int format : new int[] {VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_R8G8B8A8_UNORM}) {
        check(vkCreateImageView(device, viewOfNewImage(format, TEXTURE, size), null, handle));
      }
    }
    int target = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
    check(
        vkCreateImageView(
            device, viewOfNewImage(VK_FORMAT_R16G16B16A16_SFLOAT, target, 720), null, handle));
    viewOfNewImage(VK_FORMAT_D24_UNORM_S8_UINT, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, 720);
    TimeUnit.SECONDS.sleep(2);
  }

  /** Prints the CPU time of one {@code vkUpdateDescriptorSets} in the quickest of some batches. */
  private void writeDescriptors() {
    VkDescriptorSetLayoutBinding.Buffer binding =
        VkDescriptorSetLayoutBinding.calloc(1, stack)
            .descriptorType(COMBINED)
            .descriptorCount(1)
            .stageFlags(VK_SHADER_STAGE_ALL);
    check(
        vkCreateDescriptorSetLayout(
            device,
            VkDescriptorSetLayoutCreateInfo.calloc(stack).sType$Default().pBindings(binding),
            null,
            handle));
    VkDescriptorSetAllocateInfo allocation =
        VkDescriptorSetAllocateInfo.calloc(stack)
            .sType$Default()
            .pSetLayouts(stack.longs(handle.get(0)));
    VkDescriptorPoolCreateInfo pool =
        VkDescriptorPoolCreateInfo.calloc(stack)
            .sType$Default()
            .maxSets(1)
            .pPoolSizes(VkDescriptorPoolSize.calloc(1, stack).type(COMBINED).descriptorCount(1));
    check(vkCreateDescriptorPool(device, pool, null, handle));
    check(vkAllocateDescriptorSets(device, allocation.descriptorPool(handle.get(0)), handle));
    VkDescriptorImageInfo.Buffer image =
        VkDescriptorImageInfo.calloc(1, stack).imageLayout(VK_IMAGE_LAYOUT_GENERAL);
    VkWriteDescriptorSet.Buffer write =
        VkWriteDescriptorSet.calloc(1, stack)
            .sType$Default()
            .dstSet(handle.get(0))
            .descriptorType(COMBINED)
            .descriptorCount(1)
            .pImageInfo(image);
    check(vkCreateSampler(device, linear, null, handle));
    image.sampler(handle.get(0));
    check(
        vkCreateImageView(
            device, viewOfNewImage(VK_FORMAT_R8G8B8A8_UNORM, TEXTURE, 64), null, handle));
    image.imageView(handle.get(0));

    long quickest = Long.MAX_VALUE;
    for (int batch = 0; batch < 15; batch++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (int i = 0; i < CALLS_PER_BATCH; i++) {
        vkUpdateDescriptorSets(device, write, null);
      }
      quickest =
          Math.min(quickest, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }
    System.out.println("nanoseconds " + quickest / CALLS_PER_BATCH);
  }

  /** Prints by how much the live heap grows while objects come and go. */
  private void createAndDestroyObjects() throws InterruptedException {
    VkImageViewCreateInfo view = viewOfNewImage(VK_FORMAT_R8G8B8A8_UNORM, TEXTURE, 64);
    VkGraphicsPipelineCreateInfo.Buffer pipeline = describePipeline();
    // The agent loads its targets meanwhile, which must not count as growth.
    TimeUnit.SECONDS.sleep(5);
    long before = liveHeap();
    long deadline = System.nanoTime() + MAX_PIPELINE_NANOS;
    int pipelines = 0;
    for (int i = 0; i < OBJECTS; i++) {
      check(vkCreateImageView(device, view, null, handle));
      vkDestroyImageView(device, handle.get(0), null);
      check(vkCreateSampler(device, linear, null, handle));
      vkDestroySampler(device, handle.get(0), null);
      if (System.nanoTime() - deadline < 0) {
        check(vkCreateGraphicsPipelines(device, 0, pipeline, null, handle));
        vkDestroyPipeline(device, handle.get(0), null);
        pipelines++;
      }
    }
    System.out.println("pipelines " + pipelines);
    System.out.println("bytes " + (liveHeap() - before));
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** The pipeline discards all primitives. The agent keeps an entry for each such pipeline. */
  private VkGraphicsPipelineCreateInfo.Buffer describePipeline() {
    ByteBuffer code = stack.malloc(Integer.BYTES * EMPTY_VERTEX_SHADER.length);
    code.asIntBuffer().put(EMPTY_VERTEX_SHADER);
    check(
        vkCreateShaderModule(
            device,
            VkShaderModuleCreateInfo.calloc(stack).sType$Default().pCode(code),
            null,
            handle));
    VkGraphicsPipelineCreateInfo.Buffer info =
        VkGraphicsPipelineCreateInfo.calloc(1, stack)
            .sType$Default()
            .pStages(
                VkPipelineShaderStageCreateInfo.calloc(1, stack)
                    .sType$Default()
                    .stage(VK_SHADER_STAGE_VERTEX_BIT)
                    .module(handle.get(0))
                    .pName(stack.UTF8("main")))
            .pVertexInputState(VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
            .pInputAssemblyState(
                VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                    .sType$Default()
                    .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST))
            .pRasterizationState(
                VkPipelineRasterizationStateCreateInfo.calloc(stack)
                    .sType$Default()
                    .rasterizerDiscardEnable(true)
                    .lineWidth(1));
    check(
        vkCreatePipelineLayout(
            device, VkPipelineLayoutCreateInfo.calloc(stack).sType$Default(), null, handle));
    info.layout(handle.get(0));
    VkRenderPassCreateInfo pass =
        VkRenderPassCreateInfo.calloc(stack)
            .sType$Default()
            .pSubpasses(VkSubpassDescription.calloc(1, stack));
    check(vkCreateRenderPass(device, pass, null, handle));
    return info.renderPass(handle.get(0));
  }

  /** Creates a square image, and returns the create info of a colour view of it. */
  private VkImageViewCreateInfo viewOfNewImage(int format, int usage, int size) {
    VkImageCreateInfo info =
        VkImageCreateInfo.calloc(stack)
            .sType$Default()
            .imageType(VK_IMAGE_TYPE_2D)
            .format(format)
            .usage(usage)
            .extent(extent -> extent.set(size, size, 1))
            .mipLevels(1)
            .arrayLayers(1)
            .samples(1);
    check(vkCreateImage(device, info, null, handle));
    long image = handle.get(0);
    VkMemoryRequirements needed = VkMemoryRequirements.calloc(stack);
    vkGetImageMemoryRequirements(device, image, needed);
    VkMemoryAllocateInfo memory =
        VkMemoryAllocateInfo.calloc(stack)
            .sType$Default()
            .allocationSize(needed.size())
            .memoryTypeIndex(Integer.numberOfTrailingZeros(needed.memoryTypeBits()));
    check(vkAllocateMemory(device, memory, null, handle));
    check(vkBindImageMemory(device, image, handle.get(0), 0));
    return VkImageViewCreateInfo.calloc(stack)
        .sType$Default()
        .image(image)
        .viewType(VK_IMAGE_VIEW_TYPE_2D)
        .format(format)
        .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1));
  }

  private static void check(int result) {
    if (result < 0) {
      throw new IllegalStateException("VkResult " + result);
    }
  }
}
