package game.draws;

import static org.lwjgl.vulkan.KHRCreateRenderpass2.vkCreateRenderPass2KHR;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdNextSubpass;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;
import static org.lwjgl.vulkan.VK12.vkCreateRenderPass2;

import dev.imagespec.Format;
import java.nio.LongBuffer;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentDescription2;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkAttachmentReference2;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo2;
import org.lwjgl.vulkan.VkSubpassDescription;
import org.lwjgl.vulkan.VkSubpassDescription2;

/**
 * Creates render passes with two subpasses. The first renders to no attachment, and the second to
 * all of them in reverse order, so that a colour attachment's index is not its attachment's.
 */
final class RenderPasses {
  private static final int GENERAL = VK_IMAGE_LAYOUT_GENERAL;

  private RenderPasses() {}

  static long createVersion1(VkDevice vk, MemoryStack stack, List<Format> colors) {
    int count = colors.size();
    VkAttachmentDescription.Buffer attachments = VkAttachmentDescription.calloc(count, stack);
    VkAttachmentReference.Buffer references = VkAttachmentReference.calloc(count, stack);
    for (int i = 0; i < count; i++) {
      attachments.get(count - 1 - i).format(colors.get(i).vkValue()).samples(1);
      attachments.get(i).initialLayout(GENERAL).finalLayout(GENERAL);
      references.get(i).set(count - 1 - i, GENERAL);
    }
    VkSubpassDescription.Buffer subpasses = VkSubpassDescription.calloc(2, stack);
    subpasses.get(1).colorAttachmentCount(count).pColorAttachments(references);
    VkRenderPassCreateInfo info =
        VkRenderPassCreateInfo.calloc(stack)
            .sType$Default()
            .pAttachments(attachments)
            .pSubpasses(subpasses);
    return count % 2 == 0
        ? DrawingDevice.createHandle(out -> vkCreateRenderPass(vk, info, null, out))
        : DrawingDevice.createInArray(out -> vkCreateRenderPass(vk, info, null, out));
  }

  static long createVersion2(VkDevice vk, MemoryStack stack, List<Format> colors) {
    int count = colors.size();
    VkAttachmentDescription2.Buffer attachments = VkAttachmentDescription2.calloc(count, stack);
    VkAttachmentReference2.Buffer references = VkAttachmentReference2.calloc(count, stack);
    for (int i = 0; i < count; i++) {
      attachments.get(count - 1 - i).format(colors.get(i).vkValue()).samples(1);
      attachments.get(i).sType$Default().initialLayout(GENERAL).finalLayout(GENERAL);
      references.get(i).sType$Default().attachment(count - 1 - i).layout(GENERAL);
    }
    VkSubpassDescription2.Buffer subpasses = VkSubpassDescription2.calloc(2, stack);
    subpasses.get(0).sType$Default();
    subpasses.get(1).sType$Default().colorAttachmentCount(count).pColorAttachments(references);
    VkRenderPassCreateInfo2 info =
        VkRenderPassCreateInfo2.calloc(stack)
            .sType$Default()
            .pAttachments(attachments)
            .pSubpasses(subpasses);
    return count % 2 == 0
        ? DrawingDevice.createHandle(out -> vkCreateRenderPass2(vk, info, null, out))
        : DrawingDevice.createInArray(out -> vkCreateRenderPass2KHR(vk, info, null, out));
  }

  /** Begins such a render pass, and moves on to its second subpass. */
  static void begin(MemoryStack stack, VkCommandBuffer commands, long renderPass, long[] colors) {
    LongBuffer views = stack.mallocLong(colors.length);
    for (int i = 0; i < colors.length; i++) {
      views.put(colors.length - 1 - i, colors[i]);
    }
    VkFramebufferCreateInfo framebuffer =
        VkFramebufferCreateInfo.calloc(stack)
            .sType$Default()
            .renderPass(renderPass)
            .pAttachments(views)
            .width(1)
            .height(1)
            .layers(1);
    vkCmdBeginRenderPass(
        commands,
        VkRenderPassBeginInfo.calloc(stack)
            .sType$Default()
            .renderPass(renderPass)
            .framebuffer(
                DrawingDevice.createHandle(
                    out -> vkCreateFramebuffer(commands.getDevice(), framebuffer, null, out)))
            .renderArea(area -> area.extent().set(1, 1)),
        VK_SUBPASS_CONTENTS_INLINE);
    vkCmdNextSubpass(commands, VK_SUBPASS_CONTENTS_INLINE);
  }
}
