package game.draws;

import static org.lwjgl.vulkan.EXTExtendedDynamicState3.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT;
import static org.lwjgl.vulkan.EXTGraphicsPipelineLibrary.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT;
import static org.lwjgl.vulkan.EXTShaderObject.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_OBJECT_FEATURES_EXT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;
import static org.lwjgl.vulkan.VK10.vkEnumerateDeviceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFormatProperties;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES;
import static org.lwjgl.vulkan.VK13.vkCmdBeginRendering;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES;

import dev.imagespec.Format;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.shaderc.Shaderc;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;
import org.lwjgl.vulkan.VkViewport;

/** A device under the validation layer, with all that a draw needs. Draws are never submitted. */
final class DrawingDevice {
  private static final Map<String, Integer> OPTIONAL_EXTENSIONS =
      Map.of(
          "VK_KHR_push_descriptor", 0,
          "VK_KHR_descriptor_update_template", 0,
          "VK_KHR_create_renderpass2", 0,
          "VK_KHR_pipeline_library", 0,
          "VK_EXT_graphics_pipeline_library",
              VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT,
          "VK_EXT_extended_dynamic_state3",
              VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT,
          "VK_EXT_shader_object", VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_OBJECT_FEATURES_EXT);

  /** No feature struct has more members than this. */
  private static final int MOST_FEATURES = 64;

  final ValidatedInstance instance;
  final VkDevice vk;
  final boolean hasMinMax;
  private final long pool;
  private final Map<String, ByteBuffer> compiled = new HashMap<>();

  DrawingDevice(TestBed bed) {
    int minor = bed == TestBed.LAVAPIPE_26 ? 4 : 3;
    instance = new ValidatedInstance(bed, minor);
    List<String> extensions = new ArrayList<>();
    Map<Integer, Integer> features = new HashMap<>();
    features.put(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, MOST_FEATURES);
    // SwiftShader has no minimum or maximum filter, and its 1.2 features exclude one another.
    hasMinMax = bed == TestBed.LAVAPIPE_26;
    if (bed == TestBed.LAVAPIPE_26) {
      features.put(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, MOST_FEATURES);
      features.put(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES, MOST_FEATURES);
    }
    int[] count = {512};
    VkExtensionProperties.Buffer offered = VkExtensionProperties.create(count[0]);
    vkEnumerateDeviceExtensionProperties(instance.physicalDevice(), "", count, offered);
    for (int i = 0; i < count[0]; i++) {
      Integer struct = OPTIONAL_EXTENSIONS.get(offered.get(i).extensionNameString());
      if (struct != null) {
        extensions.add(offered.get(i).extensionNameString());
        features.put(struct, MOST_FEATURES);
      }
    }
    features.remove(0);
    vk = instance.createDevice(extensions, features);
    VkCommandPoolCreateInfo poolInfo = VkCommandPoolCreateInfo.create().sType$Default();
    pool = createHandle(out -> vkCreateCommandPool(vk, poolInfo, null, out));
  }

  /** Returns the new handle, or 0 if the layer has refused the call. */
  static long createHandle(ToIntFunction<LongBuffer> call) {
    LongBuffer out = BufferUtils.createLongBuffer(1);
    return call.applyAsInt(out) == VK_SUCCESS ? out.get(0) : 0;
  }

  /** Does the same through one of LWJGL's overloads that take an array. */
  static long createInArray(ToIntFunction<long[]> call) {
    long[] out = new long[1];
    return call.applyAsInt(out) == VK_SUCCESS ? out[0] : 0;
  }

  /** Returns the uncompressed colour and depth formats that have some features. */
  List<Format> formatsWith(int features) {
    return Arrays.stream(Format.values())
        .filter(format -> format.vkValue() > 0 && format.vkValue() <= VK_FORMAT_D32_SFLOAT_S8_UINT)
        .filter(format -> format.blockSize() <= 16 && !format.name().startsWith("R64"))
        .filter(format -> format != Format.S8_UINT && has(format, features))
        .toList();
  }

  boolean has(Format format, int features) {
    VkFormatProperties properties = VkFormatProperties.create();
    vkGetPhysicalDeviceFormatProperties(instance.physicalDevice(), format.vkValue(), properties);
    return (properties.optimalTilingFeatures() & features) == features;
  }

  /** Creates an image with a height of 1, and returns a view of it. */
  long createView(MemoryStack stack, Format format, int usage, int flags, int width) {
    VkImageCreateInfo info =
        VkImageCreateInfo.calloc(stack)
            .sType$Default()
            .flags(flags)
            .imageType(VK_IMAGE_TYPE_2D)
            .format(format.vkValue())
            .usage(usage)
            .extent(extent -> extent.set(width, 1, 1))
            .mipLevels(1)
            .arrayLayers(1)
            .samples(1);
    long image = createHandle(out -> vkCreateImage(vk, info, null, out));
    VkMemoryRequirements needed = VkMemoryRequirements.calloc(stack);
    vkGetImageMemoryRequirements(vk, image, needed);
    VkMemoryAllocateInfo memory =
        VkMemoryAllocateInfo.calloc(stack)
            .sType$Default()
            .allocationSize(needed.size())
            .memoryTypeIndex(Integer.numberOfTrailingZeros(needed.memoryTypeBits()));
    vkBindImageMemory(vk, image, createHandle(out -> vkAllocateMemory(vk, memory, null, out)), 0);
    int aspect = format.hasDepth() ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    VkImageViewCreateInfo view =
        VkImageViewCreateInfo.calloc(stack)
            .sType$Default()
            .image(image)
            .viewType(VK_IMAGE_VIEW_TYPE_2D)
            .format(format.vkValue())
            .subresourceRange(range -> range.set(aspect, 0, 1, 0, 1));
    return createHandle(out -> vkCreateImageView(vk, view, null, out));
  }

  VkCommandBuffer beginCommands(MemoryStack stack) {
    PointerBuffer handle = stack.mallocPointer(1);
    vkAllocateCommandBuffers(
        vk,
        VkCommandBufferAllocateInfo.calloc(stack)
            .sType$Default()
            .commandPool(pool)
            .commandBufferCount(1),
        handle);
    VkCommandBuffer commands = new VkCommandBuffer(handle.get(0), vk);
    vkBeginCommandBuffer(commands, VkCommandBufferBeginInfo.calloc(stack).sType$Default());
    return commands;
  }

  /** Begins dynamic rendering into some views, of which any may be 0. */
  static void beginRendering(MemoryStack stack, VkCommandBuffer commands, long[] views) {
    VkRenderingAttachmentInfo.Buffer attachments =
        VkRenderingAttachmentInfo.calloc(views.length, stack);
    for (int i = 0; i < views.length; i++) {
      attachments.get(i).sType$Default().imageView(views[i]).imageLayout(VK_IMAGE_LAYOUT_GENERAL);
    }
    vkCmdBeginRendering(
        commands,
        VkRenderingInfo.calloc(stack)
            .sType$Default()
            .renderArea(area -> area.extent().set(1, 1))
            .layerCount(1)
            .pColorAttachments(attachments));
  }

  ByteBuffer vertexCode() {
    return compile("void main() { gl_Position = vec4(0); }", Shaderc.shaderc_vertex_shader);
  }

  ByteBuffer fragmentCode(String glsl) {
    return compile(glsl, Shaderc.shaderc_fragment_shader);
  }

  private ByteBuffer compile(String glsl, int kind) {
    return compiled.computeIfAbsent(
        glsl,
        text ->
            Shaderc.shaderc_result_get_bytes(
                Shaderc.shaderc_compile_into_spv(
                    Shaderc.shaderc_compiler_initialize(),
                    "#version 450\n" + text,
                    kind,
                    "draws",
                    "main",
                    0)));
  }

  /** Fills in a pipeline that has no attachment yet. */
  void describePipeline(
      MemoryStack stack, VkGraphicsPipelineCreateInfo info, long layout, String fragmentShader) {
    VkPipelineShaderStageCreateInfo.Buffer stages =
        VkPipelineShaderStageCreateInfo.calloc(2, stack);
    describeStage(stack, stages.get(0), VK_SHADER_STAGE_VERTEX_BIT, vertexCode());
    describeStage(stack, stages.get(1), VK_SHADER_STAGE_FRAGMENT_BIT, fragmentCode(fragmentShader));
    info.sType$Default()
        .pStages(stages)
        .layout(layout)
        .pVertexInputState(VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
        .pInputAssemblyState(
            VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                .sType$Default()
                .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST))
        .pViewportState(
            VkPipelineViewportStateCreateInfo.calloc(stack)
                .sType$Default()
                .pViewports(VkViewport.calloc(1, stack).width(1).height(1))
                .pScissors(VkRect2D.calloc(1, stack)))
        .pRasterizationState(
            VkPipelineRasterizationStateCreateInfo.calloc(stack).sType$Default().lineWidth(1))
        .pDepthStencilState(VkPipelineDepthStencilStateCreateInfo.calloc(stack).sType$Default())
        .pMultisampleState(
            VkPipelineMultisampleStateCreateInfo.calloc(stack)
                .sType$Default()
                .rasterizationSamples(1));
  }

  private void describeStage(
      MemoryStack stack, VkPipelineShaderStageCreateInfo stage, int kind, ByteBuffer code) {
    VkShaderModuleCreateInfo module =
        VkShaderModuleCreateInfo.calloc(stack).sType$Default().pCode(code);
    stage
        .sType$Default()
        .stage(kind)
        .module(createHandle(out -> vkCreateShaderModule(vk, module, null, out)))
        .pName(stack.UTF8("main"));
  }

  long createPipelineLayout(MemoryStack stack, long... setLayouts) {
    VkPipelineLayoutCreateInfo info =
        VkPipelineLayoutCreateInfo.calloc(stack)
            .sType$Default()
            .pSetLayouts(stack.longs(setLayouts));
    return createInArray(out -> vkCreatePipelineLayout(vk, info, null, out));
  }
}
