package dev.imagespec.sample;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_ALWAYS;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.VK_STENCIL_OP_REPLACE;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;

import dev.imagespec.Extent;
import dev.imagespec.ImagePlan;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkStencilOpState;
import org.lwjgl.vulkan.VkSubpassDescription;

/**
 * Fills a depth attachment with one depth by drawing a triangle that covers it. If the format has a
 * stencil aspect, that is set to {@link #STENCIL_MARK}.
 */
final class DepthPass {
  static final int STENCIL_MARK = 90;

  private static final String VERTEX_SHADER =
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
      renderPass = createRenderPass(target, stack);
      layout = Pipelines.createLayout(device, Float.BYTES, stack);
      pipeline = createPipeline(target, stack);
    }
  }

  private long createRenderPass(ImagePlan target, MemoryStack stack) {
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
    return device.createObject(
        out -> vkCreateRenderPass(device.handle, info, null, out), VK10::vkDestroyRenderPass);
  }

  private long createPipeline(ImagePlan target, MemoryStack stack) {
    VkPipelineShaderStageCreateInfo.Buffer stages =
        VkPipelineShaderStageCreateInfo.calloc(1, stack);
    Shaders.fillStage(device, stages.get(0), VK_SHADER_STAGE_VERTEX_BIT, VERTEX_SHADER, stack);
    VkStencilOpState mark =
        VkStencilOpState.calloc(stack)
            .passOp(VK_STENCIL_OP_REPLACE)
            .compareOp(VK_COMPARE_OP_ALWAYS)
            .writeMask(0xFF)
            .reference(STENCIL_MARK);
    VkGraphicsPipelineCreateInfo.Buffer info =
        Pipelines.depthTestedTriangles(target.samples(), stack)
            .pStages(stages)
            .layout(layout)
            .renderPass(renderPass);
    requireNonNull(info.pDepthStencilState())
        .stencilTestEnable(target.format().hasStencil())
        .front(mark)
        .back(mark);
    return Pipelines.create(device, info);
  }

  /** Draws into a view of one layer, which is left in the general layout. */
  void draw(Commands commands, long view, float depth) {
    MemoryStack stack = commands.stack();

    VkClearValue.Buffer far = VkClearValue.calloc(1, stack);
    far.depthStencil().depth(1);
    commands.beginRenderPass(
        renderPass, device.createFramebuffer(renderPass, extent, view), extent, far);
    vkCmdBindPipeline(commands.buffer(), VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdPushConstants(
        commands.buffer(), layout, VK_SHADER_STAGE_VERTEX_BIT, 0, stack.floats(depth));
    vkCmdDraw(commands.buffer(), 3, 1, 0, 0);
    vkCmdEndRenderPass(commands.buffer());
  }
}
