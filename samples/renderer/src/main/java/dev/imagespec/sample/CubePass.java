package dev.imagespec.sample;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSwapchain.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_A_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_B_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_G_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_R_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;

import dev.imagespec.Extent;
import dev.imagespec.ImageCapabilities;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkSubpassDescription;

/** Draws a turning cube into multisampled attachments, and resolves it into a swapchain's image. */
final class CubePass {
  private static final String VERTEX_SHADER =
      """
      #version 450
      layout(push_constant) uniform Frame { float seconds; float aspect; float encodeSrgb; };
      layout(location = 0) out vec2 onFace;
      layout(location = 1) flat out vec4 litColorAndEncode;
      const vec2 CORNERS[6] = vec2[](
          vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));
      mat2 turn(float angle) { return mat2(cos(angle), sin(angle), -sin(angle), cos(angle)); }
      vec3 place(vec3 point) {
        point.xz = turn(0.6 + 0.5 * seconds) * point.xz;
        point.yz = turn(-0.5) * point.yz;
        return point;
      }
      void main() {
        int face = gl_VertexIndex / 6;
        mat3 axes = mat3(1);
        vec3 normal = axes[face % 3] * (face < 3 ? 1 : -1);
        onFace = CORNERS[gl_VertexIndex % 6];
        vec3 point = place(normal + axes[(face + 1) % 3] * onFace.x + axes[(face + 2) % 3] * onFace.y);
        float light = 0.3 + 0.7 * max(0, dot(place(normal), normalize(vec3(-1, 2, -2))));
        litColorAndEncode = vec4(light * vec3(1, 0.25, 0.03), encodeSrgb);
        vec2 zoom = 2.6 * vec2(min(1, 1 / aspect), -min(1, aspect));
        gl_Position = vec4(point.xy * zoom, point.z + 2, point.z + 6);
      }
      """;

  private static final String FRAGMENT_SHADER =
      """
      #version 450
      layout(location = 0) in vec2 onFace;
      layout(location = 1) flat in vec4 litColorAndEncode;
      layout(location = 0) out vec4 color;
      void main() {
        ivec2 square = ivec2(floor(1.999 * onFace));
        vec3 linear = litColorAndEncode.rgb * ((square.x + square.y & 1) == 0 ? 1 : 0.55);
        color = vec4(litColorAndEncode.a > 0 ? pow(linear, vec3(1 / 2.2)) : linear, 1);
      }
      """;

  private static final int VERTICES = 36;
  private static final int PUSH_CONSTANT_BYTES = 3 * Float.BYTES;

  /** The red, green and blue of the background, in linear light. */
  private static final float[] BACKGROUND = {0.02f, 0.05f, 0.2f};

  // The indices of the render pass's attachments, and so of a framebuffer's views.
  private static final int COLOR = 0;
  private static final int DEPTH = 1;
  private static final int SCREEN = 2;

  final MultisampledTargets targets;
  final long renderPass;

  /** The swapchain may have fallen back to a UNORM format, which stores colours as they are. */
  private final boolean mustEncodeSrgb;

  private final long layout;
  private final long pipeline;

  CubePass(LogicalDevice device, MultisampledTargets targets) {
    this.targets = targets;
    mustEncodeSrgb = !targets.color().format().isSrgb();
    try (MemoryStack stack = stackPush()) {
      renderPass = createRenderPass(device, stack);
      layout = Pipelines.createLayout(device, PUSH_CONSTANT_BYTES, stack);
      VkPipelineShaderStageCreateInfo.Buffer stages =
          VkPipelineShaderStageCreateInfo.calloc(2, stack);
      Shaders.fillStage(device, stages.get(0), VK_SHADER_STAGE_VERTEX_BIT, VERTEX_SHADER, stack);
      Shaders.fillStage(
          device, stages.get(1), VK_SHADER_STAGE_FRAGMENT_BIT, FRAGMENT_SHADER, stack);
      int allChannels =
          VK_COLOR_COMPONENT_R_BIT
              | VK_COLOR_COMPONENT_G_BIT
              | VK_COLOR_COMPONENT_B_BIT
              | VK_COLOR_COMPONENT_A_BIT;
      pipeline =
          Pipelines.create(
              device,
              Pipelines.depthTestedTriangles(targets.color().samples(), stack)
                  .pStages(stages)
                  .pColorBlendState(
                      VkPipelineColorBlendStateCreateInfo.calloc(stack)
                          .sType$Default()
                          .pAttachments(
                              VkPipelineColorBlendAttachmentState.calloc(1, stack)
                                  .colorWriteMask(allChannels)))
                  .layout(layout)
                  .renderPass(renderPass));
    }
  }

  /** Every Vulkan device has four samples for both attachments, so there is always a resolve. */
  private long createRenderPass(LogicalDevice device, MemoryStack stack) {
    VkAttachmentDescription.Buffer attachments = VkAttachmentDescription.calloc(3, stack);
    describeCleared(attachments.get(COLOR), targets.color());
    describeCleared(attachments.get(DEPTH), targets.depth());
    attachments
        .get(SCREEN)
        .format(targets.color().format().vkValue())
        .samples(VK_SAMPLE_COUNT_1_BIT)
        .loadOp(VK_ATTACHMENT_LOAD_OP_DONT_CARE)
        .storeOp(VK_ATTACHMENT_STORE_OP_STORE)
        .finalLayout(VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    VkRenderPassCreateInfo info =
        VkRenderPassCreateInfo.calloc(stack)
            .sType$Default()
            .pAttachments(attachments)
            .pSubpasses(
                VkSubpassDescription.calloc(1, stack)
                    .colorAttachmentCount(1)
                    .pColorAttachments(reference(COLOR, stack))
                    .pResolveAttachments(reference(SCREEN, stack))
                    .pDepthStencilAttachment(reference(DEPTH, stack).get(0)));
    return device.createObject(
        out -> vkCreateRenderPass(device.handle, info, null, out), VK10::vkDestroyRenderPass);
  }

  private static void describeCleared(VkAttachmentDescription attachment, ImageCapabilities image) {
    attachment
        .format(image.format().vkValue())
        .samples(image.samples())
        .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
        .storeOp(VK_ATTACHMENT_STORE_OP_DONT_CARE)
        .stencilLoadOp(VK_ATTACHMENT_LOAD_OP_DONT_CARE)
        .stencilStoreOp(VK_ATTACHMENT_STORE_OP_DONT_CARE)
        .finalLayout(VK_IMAGE_LAYOUT_GENERAL);
  }

  private static VkAttachmentReference.Buffer reference(int attachment, MemoryStack stack) {
    return VkAttachmentReference.calloc(1, stack)
        .attachment(attachment)
        .layout(VK_IMAGE_LAYOUT_GENERAL);
  }

  /** Draws the cube as it stands at a time, and leaves the swapchain's image ready to present. */
  void draw(Commands commands, long framebuffer, Extent extent, float seconds) {
    MemoryStack stack = commands.stack();
    VkClearValue.Buffer clears = VkClearValue.calloc(2, stack);
    for (int channel = 0; channel < BACKGROUND.length; channel++) {
      float linear = BACKGROUND[channel];
      clears
          .get(COLOR)
          .color()
          .float32(channel, mustEncodeSrgb ? (float) Math.pow(linear, 1 / 2.2) : linear);
    }
    // With an alpha of 1 the window is opaque, whichever composite alpha the surface has.
    clears.get(COLOR).color().float32(3, 1);
    clears.get(DEPTH).depthStencil().depth(1);
    float aspect = (float) extent.width() / extent.height();
    commands.beginRenderPass(renderPass, framebuffer, extent, clears);
    vkCmdBindPipeline(commands.buffer(), VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdPushConstants(
        commands.buffer(),
        layout,
        VK_SHADER_STAGE_VERTEX_BIT,
        0,
        stack.floats(seconds, aspect, mustEncodeSrgb ? 1 : 0));
    vkCmdDraw(commands.buffer(), VERTICES, 1, 0, 0);
    vkCmdEndRenderPass(commands.buffer());
  }
}
