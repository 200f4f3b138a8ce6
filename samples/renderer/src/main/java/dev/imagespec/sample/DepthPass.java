package dev.imagespec.sample;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_ALWAYS;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_LESS;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.VK_STENCIL_OP_REPLACE;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;

import dev.imagespec.Extent;
import dev.imagespec.ImagePlan;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkStencilOpState;
import org.lwjgl.vulkan.VkSubpassDescription;
import org.lwjgl.vulkan.VkViewport;

/** Draws a wall across a depth attachment, and marks it in the stencil if there is one. */
final class DepthPass {
  static final int STENCIL_MARK = 90;

  private static final String WALL =
      """
      #version 450
      layout(push_constant) uniform Wall { float depth; };
      void main() {
        gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, depth, 1);
      }
      """;

  private final LogicalDevice device;
  private final Extent extent;
  private final long renderPass;
  private final long layout;
  private final long pipeline;

  DepthPass(LogicalDevice device, ImagePlan target) {
    this.device = device;
    extent = target.extent();
    try (MemoryStack stack = stackPush()) {
      renderPass = renderPass(target, stack);
      VkPipelineLayoutCreateInfo info =
          VkPipelineLayoutCreateInfo.calloc(stack)
              .sType$Default()
              .pPushConstantRanges(
                  VkPushConstantRange.calloc(1, stack)
                      .stageFlags(VK_SHADER_STAGE_VERTEX_BIT)
                      .size(Float.BYTES));
      layout =
          device.make(
              out -> vkCreatePipelineLayout(device.handle, info, null, out),
              VK10::vkDestroyPipelineLayout);
      pipeline = pipeline(target, stack);
    }
  }

  private long renderPass(ImagePlan target, MemoryStack stack) {
    VkRenderPassCreateInfo info =
        VkRenderPassCreateInfo.calloc(stack)
            .sType$Default()
            .pAttachments(
                VkAttachmentDescription.calloc(1, stack)
                    .format(target.format().vkValue())
                    .samples(target.samples())
                    .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
                    .stencilLoadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
                    .finalLayout(VK_IMAGE_LAYOUT_GENERAL))
            .pSubpasses(
                VkSubpassDescription.calloc(1, stack)
                    .pDepthStencilAttachment(
                        VkAttachmentReference.calloc(stack).layout(VK_IMAGE_LAYOUT_GENERAL)));
    return device.make(
        out -> vkCreateRenderPass(device.handle, info, null, out), VK10::vkDestroyRenderPass);
  }

  private long pipeline(ImagePlan target, MemoryStack stack) {
    VkPipelineShaderStageCreateInfo.Buffer stages =
        VkPipelineShaderStageCreateInfo.calloc(1, stack);
    Shaders.stage(device, stages.get(0), VK_SHADER_STAGE_VERTEX_BIT, WALL, stack);
    VkStencilOpState mark =
        VkStencilOpState.calloc(stack)
            .passOp(VK_STENCIL_OP_REPLACE)
            .compareOp(VK_COMPARE_OP_ALWAYS)
            .writeMask(0xFF)
            .reference(STENCIL_MARK);
    VkRect2D.Buffer scissor = VkRect2D.calloc(1, stack);
    scissor.extent().set(extent.width(), extent.height());
    VkGraphicsPipelineCreateInfo.Buffer info =
        VkGraphicsPipelineCreateInfo.calloc(1, stack)
            .sType$Default()
            .pStages(stages)
            .pVertexInputState(VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
            .pInputAssemblyState(
                VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                    .sType$Default()
                    .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST))
            .pViewportState(
                VkPipelineViewportStateCreateInfo.calloc(stack)
                    .sType$Default()
                    .pScissors(scissor)
                    .pViewports(
                        VkViewport.calloc(1, stack)
                            .width((float) extent.width())
                            .height((float) extent.height())
                            .maxDepth(1)))
            .pRasterizationState(
                VkPipelineRasterizationStateCreateInfo.calloc(stack).sType$Default().lineWidth(1))
            .pMultisampleState(
                VkPipelineMultisampleStateCreateInfo.calloc(stack)
                    .sType$Default()
                    .rasterizationSamples(target.samples()))
            .pDepthStencilState(
                VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                    .sType$Default()
                    .depthTestEnable(true)
                    .depthWriteEnable(true)
                    .depthCompareOp(VK_COMPARE_OP_LESS)
                    .stencilTestEnable(target.format().hasStencil())
                    .front(mark)
                    .back(mark))
            .layout(layout)
            .renderPass(renderPass);
    return device.make(
        out -> vkCreateGraphicsPipelines(device.handle, VK_NULL_HANDLE, info, null, out),
        VK10::vkDestroyPipeline);
  }

  /** Draws into a view of one layer, which is left in the general layout. */
  void draw(Commands commands, long view, float depth) {
    MemoryStack stack = commands.stack();
    VkFramebufferCreateInfo info =
        VkFramebufferCreateInfo.calloc(stack)
            .sType$Default()
            .renderPass(renderPass)
            .pAttachments(stack.longs(view))
            .width(extent.width())
            .height(extent.height())
            .layers(1);
    VkClearValue.Buffer far = VkClearValue.calloc(1, stack);
    far.depthStencil().depth(1);
    VkRenderPassBeginInfo begin =
        VkRenderPassBeginInfo.calloc(stack)
            .sType$Default()
            .renderPass(renderPass)
            .pClearValues(far)
            .framebuffer(
                device.make(
                    out -> vkCreateFramebuffer(device.handle, info, null, out),
                    VK10::vkDestroyFramebuffer));
    begin.renderArea().extent().set(extent.width(), extent.height());
    vkCmdBeginRenderPass(commands.buffer(), begin, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdBindPipeline(commands.buffer(), VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdPushConstants(
        commands.buffer(), layout, VK_SHADER_STAGE_VERTEX_BIT, 0, stack.floats(depth));
    vkCmdDraw(commands.buffer(), 3, 1, 0, 0);
    vkCmdEndRenderPass(commands.buffer());
  }
}
