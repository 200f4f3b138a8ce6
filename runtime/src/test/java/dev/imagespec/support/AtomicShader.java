package dev.imagespec.support;

import dev.imagespec.Format;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lwjgl.system.MemoryStack;

/**
 * Writes the SPIR-V of a compute shader that does one atomic exchange on a storage image. In GLSL,
 * its body is {@code imageAtomicExchange(image, ivec2(0), 0)}. The numbers are those of the SPIR-V
 * specification.
 */
public final class AtomicShader {
  private static final int MAIN = 1;
  private static final int VOID = 2;
  private static final int FUNCTION = 3;
  private static final int INT = 4;
  private static final int COORDINATES = 5;
  private static final int TEXEL = 6;
  private static final int IMAGE = 7;
  private static final int IMAGE_POINTER = 8;
  private static final int TEXEL_POINTER = 9;
  private static final int VARIABLE = 10;
  private static final int ZERO = 11;
  private static final int DEVICE_SCOPE = 12;
  private static final int ORIGIN = 13;
  private static final int VALUE = 14;
  private static final int LABEL = 15;
  private static final int ADDRESS = 16;
  private static final int RESULT = 17;

  private final List<Integer> words =
      new ArrayList<>(List.of(0x07230203, 0x00010000, 0, RESULT + 1, 0));

  private AtomicShader() {}

  /** Returns the shader for an image of {@code R64_UINT} or of {@code R32_SFLOAT}. */
  public static ByteBuffer write(MemoryStack stack, Format format) {
    boolean wide = format == Format.R64_UINT;
    AtomicShader code = new AtomicShader();
    code.op(17, 1); // OpCapability Shader
    if (wide) {
      code.op(17, 11); // OpCapability Int64
      code.op(17, 12); // OpCapability Int64Atomics
      code.op(17, 5016); // OpCapability Int64ImageEXT
      code.op(10, text("SPV_EXT_shader_image_int64")); // OpExtension
    }
    code.op(14, 0, 1); // OpMemoryModel Logical GLSL450
    code.op(15, 5, MAIN, text("main")[0], 0); // OpEntryPoint GLCompute
    code.op(16, MAIN, 17, 1, 1, 1); // OpExecutionMode LocalSize
    code.op(71, VARIABLE, 34, 0); // OpDecorate DescriptorSet
    code.op(71, VARIABLE, 33, 0); // OpDecorate Binding
    code.op(19, VOID); // OpTypeVoid
    code.op(33, FUNCTION, VOID); // OpTypeFunction
    code.op(21, INT, 32, 1); // OpTypeInt
    code.op(23, COORDINATES, INT, 2); // OpTypeVector
    if (wide) {
      code.op(21, TEXEL, 64, 0); // OpTypeInt
    } else {
      code.op(22, TEXEL, 32); // OpTypeFloat
    }
    code.op(25, IMAGE, TEXEL, 1, 0, 0, 0, 2, wide ? 40 : 3); // OpTypeImage 2D, R64ui or R32f
    code.op(32, IMAGE_POINTER, 0, IMAGE); // OpTypePointer UniformConstant
    code.op(32, TEXEL_POINTER, 11, TEXEL); // OpTypePointer Image
    code.op(59, IMAGE_POINTER, VARIABLE, 0); // OpVariable
    code.op(43, INT, ZERO, 0); // OpConstant
    code.op(43, INT, DEVICE_SCOPE, 1); // OpConstant
    code.op(46, COORDINATES, ORIGIN); // OpConstantNull
    code.op(46, TEXEL, VALUE); // OpConstantNull
    code.op(54, VOID, MAIN, 0, FUNCTION); // OpFunction
    code.op(248, LABEL); // OpLabel
    code.op(60, TEXEL_POINTER, ADDRESS, VARIABLE, ORIGIN, ZERO); // OpImageTexelPointer
    code.op(229, TEXEL, RESULT, ADDRESS, DEVICE_SCOPE, ZERO, VALUE); // OpAtomicExchange
    code.op(253); // OpReturn
    code.op(56); // OpFunctionEnd
    ByteBuffer bytes = stack.malloc(Integer.BYTES, code.words.size() * Integer.BYTES);
    code.words.forEach(bytes::putInt);
    return bytes.flip();
  }

  private void op(int opcode, int... operands) {
    words.add((operands.length + 1) << 16 | opcode);
    Arrays.stream(operands).forEach(words::add);
  }

  /** Packs ASCII text into words, with at least one zero byte at its end. */
  private static int[] text(String ascii) {
    int[] packed = new int[ascii.length() / 4 + 1];
    for (int i = 0; i < ascii.length(); i++) {
      packed[i / 4] |= ascii.charAt(i) << (8 * (i % 4));
    }
    return packed;
  }
}
