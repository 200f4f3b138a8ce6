package game.draws;

import static game.draws.DrawingDevice.createHandle;
import static game.draws.DrawingDevice.createInArray;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetAlphaToCoverageEnableEXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetAlphaToOneEnableEXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetColorBlendEquationEXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetColorWriteMaskEXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetDepthClampEnableEXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetLogicOpEnableEXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetPolygonModeEXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetRasterizationSamplesEXT;
import static org.lwjgl.vulkan.EXTExtendedDynamicState3.vkCmdSetSampleMaskEXT;
import static org.lwjgl.vulkan.EXTGraphicsPipelineLibrary.VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;
import static org.lwjgl.vulkan.EXTShaderObject.VK_SHADER_CODE_TYPE_SPIRV_EXT;
import static org.lwjgl.vulkan.EXTShaderObject.vkCmdBindShadersEXT;
import static org.lwjgl.vulkan.EXTShaderObject.vkCreateShadersEXT;
import static org.lwjgl.vulkan.KHRPipelineLibrary.VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_BLEND_CONSTANTS;
import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_POLYGON_MODE_FILL;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK13.vkCmdSetCullMode;
import static org.lwjgl.vulkan.VK13.vkCmdSetDepthBiasEnable;
import static org.lwjgl.vulkan.VK13.vkCmdSetDepthBoundsTestEnable;
import static org.lwjgl.vulkan.VK13.vkCmdSetDepthTestEnable;
import static org.lwjgl.vulkan.VK13.vkCmdSetDepthWriteEnable;
import static org.lwjgl.vulkan.VK13.vkCmdSetFrontFace;
import static org.lwjgl.vulkan.VK13.vkCmdSetPrimitiveRestartEnable;
import static org.lwjgl.vulkan.VK13.vkCmdSetPrimitiveTopology;
import static org.lwjgl.vulkan.VK13.vkCmdSetRasterizerDiscardEnable;
import static org.lwjgl.vulkan.VK13.vkCmdSetScissorWithCount;
import static org.lwjgl.vulkan.VK13.vkCmdSetStencilTestEnable;
import static org.lwjgl.vulkan.VK13.vkCmdSetViewportWithCount;

import dev.imagespec.Format;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.EXTExtendedDynamicState3;
import org.lwjgl.vulkan.EXTShaderObject;
import org.lwjgl.vulkan.VKCapabilitiesDevice;
import org.lwjgl.vulkan.VkColorBlendEquationEXT;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkGraphicsPipelineLibraryCreateInfoEXT;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDynamicStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineLibraryCreateInfoKHR;
import org.lwjgl.vulkan.VkPipelineRenderingCreateInfo;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkShaderCreateInfoEXT;
import org.lwjgl.vulkan.VkViewport;

/** One draw into some attachments, each of which is blended or not at random. */
final class BlendDraw {
  private static final String SHADER = "void main() {}";

  private enum Pass {
    RENDER_PASS,
    RENDER_PASS_2,
    DYNAMIC_RENDERING
  }

  /** Where {@code blendEnable} comes from. */
  private enum Source {
    PIPELINE,
    LIBRARY,
    DYNAMIC_STATE,
    DYNAMIC_STATE_IN_LIBRARY,
    SHADER_OBJECT;

    boolean isOffered(VKCapabilitiesDevice device) {
      return (!isLinked() || device.VK_EXT_graphics_pipeline_library)
          && (!isDynamic() || device.VK_EXT_extended_dynamic_state3)
          && (this != SHADER_OBJECT || device.VK_EXT_shader_object);
    }

    boolean isLinked() {
      return this == LIBRARY || this == DYNAMIC_STATE_IN_LIBRARY;
    }

    boolean isDynamic() {
      return this != PIPELINE && this != LIBRARY;
    }
  }

  private final DrawingDevice device;
  private final VkDevice vk;
  private final MemoryStack stack;
  private final Random random;
  private final List<Format> formats;
  private final Source source;
  private final Pass pass;
  private final int[] blends;

  BlendDraw(DrawingDevice device, MemoryStack stack, Random random, List<Format> formats) {
    this.device = device;
    this.stack = stack;
    this.random = random;
    this.formats = formats;
    vk = device.vk;
    List<Source> sources =
        Arrays.stream(Source.values()).filter(s -> s.isOffered(vk.getCapabilities())).toList();
    source = sources.get(random.nextInt(sources.size()));
    pass =
        source == Source.SHADER_OBJECT ? Pass.DYNAMIC_RENDERING : Pass.values()[random.nextInt(3)];
    blends = random.ints(formats.size(), 0, 2).toArray();
  }

  /** Records the draw, and returns a description of it. */
  String record(long[] views) {
    VkCommandBuffer commands = device.beginCommands(stack);
    if (source.isDynamic()) {
      // No draw happens in this state, so it must not count.
      EXTExtendedDynamicState3.vkCmdSetColorBlendEnableEXT(commands, 0, new int[] {1, 1, 1});
    }
    long renderPass =
        switch (pass) {
          case RENDER_PASS -> RenderPasses.createVersion1(vk, stack, formats);
          case RENDER_PASS_2 -> RenderPasses.createVersion2(vk, stack, formats);
          case DYNAMIC_RENDERING -> 0;
        };
    if (renderPass == 0) {
      DrawingDevice.beginRendering(stack, commands, views);
    } else {
      RenderPasses.begin(stack, commands, renderPass, views);
    }
    if (source == Source.SHADER_OBJECT
        ? bindShaders(commands)
        : bindPipeline(commands, renderPass)) {
      for (int i = 0; i < blends.length && source.isDynamic(); i++) {
        if (random.nextBoolean()) {
          EXTExtendedDynamicState3.vkCmdSetColorBlendEnableEXT(commands, i, stack.ints(blends[i]));
        } else {
          EXTExtendedDynamicState3.vkCmdSetColorBlendEnableEXT(commands, i, new int[] {blends[i]});
        }
      }
      vkCmdDraw(commands, 3, 1, 0, 0);
    }
    return source + " " + pass + " " + formats + " " + Arrays.toString(blends);
  }

  /** Returns false if the layer refuses the pipeline. */
  private boolean bindPipeline(VkCommandBuffer commands, long renderPass) {
    long layout = device.createPipelineLayout(stack);
    long pipeline =
        source.isLinked() ? link(layout, renderPass) : createPart(layout, renderPass, 0);
    if (pipeline != 0) {
      vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    }
    return pipeline != 0;
  }

  private long link(long layout, long renderPass) {
    int output = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;
    LongBuffer parts =
        stack.longs(
            createPart(layout, renderPass, output - 1), createPart(layout, renderPass, output));
    VkGraphicsPipelineCreateInfo.Buffer info =
        VkGraphicsPipelineCreateInfo.calloc(1, stack)
            .sType$Default()
            .layout(layout)
            .renderPass(renderPass)
            .subpass(renderPass == 0 ? 0 : 1)
            .pNext(VkPipelineLibraryCreateInfoKHR.calloc(stack).sType$Default().pLibraries(parts));
    return parts.get(1) == 0
        ? 0
        : createHandle(out -> vkCreateGraphicsPipelines(vk, 0, info, null, out));
  }

  /** Creates a library with some subsets of the state, or a whole pipeline if there are none. */
  private long createPart(long layout, long renderPass, int subsets) {
    // The pipeline under test is the second of an array, after one without attachments.
    VkGraphicsPipelineCreateInfo.Buffer infos = VkGraphicsPipelineCreateInfo.calloc(2, stack);
    device.describePipeline(stack, infos.get(0), layout, SHADER);
    VkGraphicsPipelineCreateInfo info = infos.get(1);
    device.describePipeline(stack, info, layout, SHADER);
    VkPipelineColorBlendAttachmentState.Buffer attachments =
        VkPipelineColorBlendAttachmentState.calloc(blends.length, stack);
    for (int i = 0; i < blends.length; i++) {
      attachments.get(i).blendEnable(!source.isDynamic() && blends[i] == 1).colorWriteMask(0xf);
    }
    info.pColorBlendState(
        VkPipelineColorBlendStateCreateInfo.calloc(stack)
            .sType$Default()
            .pAttachments(attachments));
    if (source.isDynamic()) {
      info.pDynamicState(
          VkPipelineDynamicStateCreateInfo.calloc(stack)
              .sType$Default()
              .pDynamicStates(
                  stack.ints(
                      VK_DYNAMIC_STATE_BLEND_CONSTANTS, VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT)));
    }
    if (renderPass == 0) {
      info.pNext(
          VkPipelineRenderingCreateInfo.calloc(stack)
              .sType$Default()
              .pColorAttachmentFormats(
                  stack.ints(formats.stream().mapToInt(Format::vkValue).toArray())));
    } else {
      info.renderPass(renderPass).subpass(1);
    }
    if (subsets != 0) {
      info.flags(VK_PIPELINE_CREATE_LIBRARY_BIT_KHR)
          .pNext(
              VkGraphicsPipelineLibraryCreateInfoEXT.calloc(stack).sType$Default().flags(subsets));
      if (subsets == VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT) {
        info.pStages(null).stageCount(0);
      }
    }
    if (random.nextBoolean()) {
      long[] out = new long[3];
      return vkCreateGraphicsPipelines(vk, 0, infos, null, out) == VK_SUCCESS ? out[1] : 0;
    }
    LongBuffer out = stack.callocLong(2);
    return vkCreateGraphicsPipelines(vk, 0, infos, null, out) == VK_SUCCESS ? out.get(1) : 0;
  }

  private boolean bindShaders(VkCommandBuffer commands) {
    long vertex = createShader(VK_SHADER_STAGE_VERTEX_BIT, device.vertexCode());
    long fragment = createShader(VK_SHADER_STAGE_FRAGMENT_BIT, device.fragmentCode(SHADER));
    int[] stages = IntStream.range(0, 5).map(bit -> 1 << bit).toArray();
    long[] shaders = {vertex, 0, 0, 0, fragment};
    if (random.nextBoolean()) {
      vkCmdBindShadersEXT(commands, stages, shaders);
    } else {
      vkCmdBindShadersEXT(commands, stack.ints(stages), stack.longs(shaders));
    }
    // Shader objects have no static state, so a valid draw must set all of it.
    vkCmdSetViewportWithCount(commands, VkViewport.calloc(1, stack).width(1).height(1));
    vkCmdSetScissorWithCount(commands, VkRect2D.calloc(1, stack));
    vkCmdSetRasterizerDiscardEnable(commands, false);
    EXTShaderObject.vkCmdSetVertexInputEXT(commands, null, null);
    vkCmdSetPrimitiveTopology(commands, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST);
    vkCmdSetPrimitiveRestartEnable(commands, false);
    vkCmdSetRasterizationSamplesEXT(commands, 1);
    vkCmdSetSampleMaskEXT(commands, 1, stack.ints(1));
    vkCmdSetAlphaToCoverageEnableEXT(commands, false);
    vkCmdSetAlphaToOneEnableEXT(commands, false);
    vkCmdSetPolygonModeEXT(commands, VK_POLYGON_MODE_FILL);
    vkCmdSetCullMode(commands, VK_CULL_MODE_NONE);
    vkCmdSetFrontFace(commands, VK_FRONT_FACE_CLOCKWISE);
    vkCmdSetDepthTestEnable(commands, false);
    vkCmdSetDepthWriteEnable(commands, false);
    vkCmdSetDepthBoundsTestEnable(commands, false);
    vkCmdSetDepthBiasEnable(commands, false);
    vkCmdSetDepthClampEnableEXT(commands, false);
    vkCmdSetStencilTestEnable(commands, false);
    vkCmdSetLogicOpEnableEXT(commands, false);
    vkCmdSetColorWriteMaskEXT(commands, 0, new int[blends.length]);
    vkCmdSetColorBlendEquationEXT(
        commands, 0, VkColorBlendEquationEXT.calloc(blends.length, stack));
    return true;
  }

  private long createShader(int stage, ByteBuffer code) {
    VkShaderCreateInfoEXT.Buffer info =
        VkShaderCreateInfoEXT.calloc(1, stack)
            .sType$Default()
            .stage(stage)
            .nextStage(stage == VK_SHADER_STAGE_VERTEX_BIT ? VK_SHADER_STAGE_FRAGMENT_BIT : 0)
            .codeType(VK_SHADER_CODE_TYPE_SPIRV_EXT)
            .pCode(code)
            .pName(stack.UTF8("main"));
    return createInArray(out -> vkCreateShadersEXT(vk, info, null, out));
  }
}
