package dev.imagespec.sample;

import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_LESS;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_SCISSOR;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_VIEWPORT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDynamicStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;

/** The parts that the sample's graphics pipelines have in common. */
final class Pipelines {
  private Pipelines() {}

  /** Creates a layout that has only push constants, for the vertex shader. */
  static long createLayout(LogicalDevice device, int pushConstantBytes, MemoryStack stack) {
    VkPipelineLayoutCreateInfo info =
        VkPipelineLayoutCreateInfo.calloc(stack)
            .sType$Default()
            .pPushConstantRanges(
                VkPushConstantRange.calloc(1, stack)
                    .stageFlags(VK_SHADER_STAGE_VERTEX_BIT)
                    .size(pushConstantBytes));
    return device.createObject(
        out -> vkCreatePipelineLayout(device.handle, info, null, out),
        VK10::vkDestroyPipelineLayout);
  }

  /**
   * Describes a pipeline whose vertex shader makes up its own triangles. {@link
   * Commands#beginRenderPass} sets its viewport. The caller adds the shaders, the layout and the
   * render pass.
   */
  static VkGraphicsPipelineCreateInfo.Buffer depthTestedTriangles(int samples, MemoryStack stack) {
    return VkGraphicsPipelineCreateInfo.calloc(1, stack)
        .sType$Default()
        .pVertexInputState(VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
        .pInputAssemblyState(
            VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                .sType$Default()
                .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST))
        .pViewportState(
            VkPipelineViewportStateCreateInfo.calloc(stack)
                .sType$Default()
                .viewportCount(1)
                .scissorCount(1))
        .pDynamicState(
            VkPipelineDynamicStateCreateInfo.calloc(stack)
                .sType$Default()
                .pDynamicStates(stack.ints(VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR)))
        .pRasterizationState(
            VkPipelineRasterizationStateCreateInfo.calloc(stack).sType$Default().lineWidth(1))
        .pMultisampleState(
            VkPipelineMultisampleStateCreateInfo.calloc(stack)
                .sType$Default()
                .rasterizationSamples(samples))
        .pDepthStencilState(
            VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                .sType$Default()
                .depthTestEnable(true)
                .depthWriteEnable(true)
                .depthCompareOp(VK_COMPARE_OP_LESS));
  }

  static long create(LogicalDevice device, VkGraphicsPipelineCreateInfo.Buffer info) {
    return device.createObject(
        out -> vkCreateGraphicsPipelines(device.handle, VK_NULL_HANDLE, info, null, out),
        VK10::vkDestroyPipeline);
  }
}
