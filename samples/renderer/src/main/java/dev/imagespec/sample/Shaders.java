package dev.imagespec.sample;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.shaderc.Shaderc;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;

/** Compiles the sample's GLSL. */
final class Shaders {
  private Shaders() {}

  /** Compiles a vertex, fragment or compute shader, and fills in a pipeline's stage with it. */
  static void fillStage(
      LogicalDevice device,
      VkPipelineShaderStageCreateInfo stage,
      int kind,
      String glsl,
      MemoryStack stack) {
    long compiler = Shaderc.shaderc_compiler_initialize();
    long result =
        Shaderc.shaderc_compile_into_spv(
            compiler,
            glsl,
            switch (kind) {
              case VK_SHADER_STAGE_VERTEX_BIT -> Shaderc.shaderc_vertex_shader;
              case VK_SHADER_STAGE_FRAGMENT_BIT -> Shaderc.shaderc_fragment_shader;
              default -> Shaderc.shaderc_compute_shader;
            },
            "sample",
            "main",
            0);
    try {
      if (Shaderc.shaderc_result_get_compilation_status(result)
          != Shaderc.shaderc_compilation_status_success) {
        throw new IllegalStateException(Shaderc.shaderc_result_get_error_message(result));
      }
      VkShaderModuleCreateInfo info =
          VkShaderModuleCreateInfo.calloc(stack)
              .sType$Default()
              .pCode(requireNonNull(Shaderc.shaderc_result_get_bytes(result)));
      long module =
          device.createObject(
              out -> vkCreateShaderModule(device.handle, info, null, out),
              VK10::vkDestroyShaderModule);
      stage.sType$Default().stage(kind).module(module).pName(stack.UTF8("main"));
    } finally {
      Shaderc.shaderc_result_release(result);
      Shaderc.shaderc_compiler_release(compiler);
    }
  }
}
