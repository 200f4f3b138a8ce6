package dev.imagespec.agent.calls;

import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_LEVEL_SECONDARY;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO;

import dev.imagespec.Format;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.createinfo.StructMemberReader;
import dev.imagespec.internal.observe.ImageObserver;
import java.util.ArrayList;
import java.util.List;

/**
 * Learns which formats are blended where {@code blendEnable} is dynamic state, as it is for some
 * pipelines and for all shader objects (VUID-vkCmdDraw-blendEnable-04727).
 *
 * <p>The state outlives a render pass, and may be set before or after the pipeline is bound. Only a
 * draw shows which state meets which attachments, so each command buffer is followed while it
 * records. That is done only for a device that can have such state.
 */
final class DynamicBlendCalls {
  /** The state of one command buffer. Vulkan lets only one thread at a time record into it. */
  private static final class Recording {
    /** Bit i is set if blending is enabled for colour attachment i. */
    long blendMask;

    List<Format> pipelineFormats = List.of();
    List<Format> renderingFormats = List.of();
    boolean usesShaderObjects;

    /** Whether anything above has changed since the last draw. */
    boolean changed;
  }

  private final ImageObserver observer;
  private final ImageCalls images;
  private final PipelineCalls pipelines;
  private final HandleTable<Recording> recordings;
  private final HandleTable<Boolean> secondaries;
  private volatile boolean active;
  private volatile boolean shaderObjects;

  DynamicBlendCalls(
      ImageObserver observer, LiveObjects live, ImageCalls images, PipelineCalls pipelines) {
    this.observer = observer;
    this.images = images;
    this.pipelines = pipelines;
    recordings = live.newTable("command buffers");
    secondaries = live.newTable("secondary command buffers");
  }

  void deviceCreated(EnabledAtStart enabled) {
    if (enabled.extensions().contains("VK_EXT_shader_object")) {
      shaderObjects = true;
      active = true;
    } else if (enabled.extensions().contains("VK_EXT_extended_dynamic_state3")) {
      active = true;
    }
  }

  /** Whether command buffers need to be followed. */
  boolean isActive() {
    return active;
  }

  /** vkBeginCommandBuffer(commandBuffer, pBeginInfo) */
  void begin(CallArguments call) {
    end(call.get(0));
    if (!shaderObjects || call.get(1) == 0) {
      return;
    }
    // A secondary command buffer inherits its attachments. A primary one ignores both the flag and
    // the pointer, so only buffers that are known to be secondary are read.
    StructMemberReader info = call.body(1);
    boolean continues = (info.nextInt() & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT) != 0;
    long inheritance = continues && secondaries.get(call.get(0)) != null ? info.nextPointer() : 0;
    StructMemberReader rendering =
        inheritance == 0
            ? null
            : StructMemberReader.findLink(
                call.memory,
                inheritance,
                VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
    // The link is ignored too if the buffer continues a render pass object.
    if (rendering != null && StructMemberReader.body(call.memory, inheritance).nextLong() == 0) {
      changing(call.get(0)).renderingFormats =
          RenderPassReader.readFormats(call.memory, rendering.skipInts(2));
    }
  }

  void end(long commandBuffer) {
    recordings.remove(commandBuffer);
  }

  /** vkAllocateCommandBuffers(device, pAllocateInfo, pCommandBuffers) */
  void allocated(CallArguments call) {
    StructMemberReader info = call.body(1);
    long pool = info.nextLong();
    boolean secondary = info.nextInt() == VK_COMMAND_BUFFER_LEVEL_SECONDARY;
    int count = info.nextInt();
    for (int i = 0; i < count; i++) {
      // The handle may be that of a buffer which ended with its device.
      secondaries.remove(call.pointer(2, i));
      if (secondary && shaderObjects) {
        secondaries.put(call.pointer(2, i), pool, true);
      }
    }
  }

  /** vkFreeCommandBuffers(device, commandPool, commandBufferCount, pCommandBuffers) */
  void free(CallArguments call) {
    for (int i = 0; i < call.getInt(2); i++) {
      secondaries.remove(call.pointer(3, i));
      end(call.pointer(3, i));
    }
  }

  void destroyPool(long pool) {
    secondaries.removeOwnedBy(pool);
  }

  /** vkCmdBeginRendering(commandBuffer, pRenderingInfo). A pipeline names its formats itself. */
  void beginRendering(CallArguments call) {
    if (!shaderObjects) {
      return;
    }
    // The count follows the flags, the render area, the layer count and the view mask.
    StructMemberReader info = call.body(1).skipInts(7);
    int count = info.nextInt();
    StructMemberReader attachments = StructMemberReader.at(call.memory, info.nextPointer());
    List<Format> formats = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      TrackedView view = images.view(attachments.skipPointers(2).nextLong());
      formats.add(view == null ? Format.UNDEFINED : view.format);
      // The rest of a VkRenderingAttachmentInfo, which ends in a clear value of four numbers.
      attachments.skipInts(2).skipLongs(1).skipInts(7).skipLongs(0);
    }
    changing(call.get(0)).renderingFormats = formats;
  }

  /** vkCmdBindPipeline(commandBuffer, pipelineBindPoint, pipeline) */
  void bindPipeline(CallArguments call) {
    if (call.getInt(1) == VK_PIPELINE_BIND_POINT_GRAPHICS) {
      Recording recording = changing(call.get(0));
      recording.pipelineFormats = pipelines.dynamicFormats(call.get(2));
      recording.usesShaderObjects = false;
    }
  }

  /** vkCmdBindShadersEXT(commandBuffer, stageCount, pStages, pShaders) */
  void bindShaders(CallArguments call) {
    for (int i = 0; i < call.getInt(1); i++) {
      if (call.intElement(2, i) == VK_SHADER_STAGE_FRAGMENT_BIT) {
        Recording recording = changing(call.get(0));
        recording.pipelineFormats = List.of();
        recording.usesShaderObjects = !call.isNull(3) && call.handle(3, i) != 0;
      }
    }
  }

  /** vkCmdSetColorBlendEnableEXT(commandBuffer, firstAttachment, count, pColorBlendEnables) */
  void setBlendEnable(CallArguments call) {
    Recording recording = changing(call.get(0));
    for (int i = 0; i < call.getInt(2); i++) {
      long bit = 1L << (call.getInt(1) + i);
      recording.blendMask =
          call.intElement(3, i) != 0 ? recording.blendMask | bit : recording.blendMask & ~bit;
    }
  }

  void draw(long commandBuffer) {
    Recording recording = recordings.get(commandBuffer);
    if (recording == null || !recording.changed) {
      return;
    }
    recording.changed = false;
    List<Format> formats =
        recording.usesShaderObjects ? recording.renderingFormats : recording.pipelineFormats;
    for (int i = 0; i < formats.size(); i++) {
      if ((recording.blendMask & (1L << i)) != 0 && formats.get(i) != Format.UNDEFINED) {
        observer.blend(formats.get(i));
      }
    }
  }

  /** Returns the state of a command buffer, for a command that changes it. */
  private Recording changing(long commandBuffer) {
    Recording recording = recordings.get(commandBuffer);
    if (recording == null) {
      recording = new Recording();
      recordings.put(commandBuffer, commandBuffer, recording);
    }
    recording.changed = true;
    return recording;
  }
}
