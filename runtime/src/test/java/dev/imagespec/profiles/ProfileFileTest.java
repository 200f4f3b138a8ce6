package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.Command;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

final class ProfileFileTest {
  private static final String CLEAN =
      """
      {
        "capabilities": {
          "base": {
            "extensions": {"VK_KHR_image_format_list": 1},
            "features": {"VkPhysicalDeviceFeatures": {"textureCompressionBC": true}},
            "properties": {"VkPhysicalDeviceProperties": {"limits": {
              "maxImageDimension2D": 16384,
              "framebufferColorSampleCounts": ["VK_SAMPLE_COUNT_1_BIT", "VK_SAMPLE_COUNT_8_BIT"]}}},
            "formats": {"VK_FORMAT_R8G8B8_UNORM": {"VkFormatProperties": {
              "optimalTilingFeatures": ["VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT"]}}}
          }
        },
        "profiles": {"VP_Café": {"api-version": "1.1.100", "capabilities": ["base"]}}
      }
      """;

  @TempDir Path folder;

  private Path file(String name, String json) throws IOException {
    return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
  }

  private List<String> facts(byte[] bytes) throws IOException {
    DeviceFactsBuilder draft =
        DeviceFileLoader.load(Files.write(folder.resolve("p.json"), bytes), null)
            .facts()
            .toBuilder();
    draft.otherExtensions.clear();
    return DeviceFactsText.write(draft);
  }

  private String refusal(String json) throws IOException {
    Path file = file("bad.json", json);
    return assertThrows(IllegalArgumentException.class, () -> Targets.load(file))
        .getMessage()
        .replace(folder + File.separator, "");
  }

  @Test
  void whatAFileStatesIsProved() throws IOException {
    Target target = Targets.load(file("p.json", CLEAN));

    assertThat(target.name()).isEqualTo("VP_Café");
    assertThat(
            Specs.verdict(
                target,
                "format = R8G8B8_UNORM, usage = SAMPLED, width = 16384, viewFormats = R8G8B8_UNORM"))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(target, "format = BC7_SRGB_BLOCK, usage = SAMPLED"))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(target, "format = R8_UNORM, usage = COLOR_ATTACHMENT, samples = 8"))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(target, "format = R8G8B8_UNORM, usage = STORAGE"))
        .isEqualTo(Verdict.UNPROVEN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void anyEncodingGivesTheCleanFilesResult(String charset, boolean mark) throws IOException {
    String saved =
        (mark ? "\uFEFF" : "")
            + "WARNING: [Loader Message] Code 0 : {odd}\r\n"
            + CLEAN.replace("\n", "\r\n");

    assertThat(facts(saved.getBytes(Charset.forName(charset))))
        .isEqualTo(facts(CLEAN.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource({"windows-31j, ｱソフト表", "GBK, 乗x乗", "Big5, 許功蓋"})
  void aBackslashInsideATwoByteCharacterIsNoEscape(String charset, String label)
      throws IOException {
    String json =
        CLEAN
            .replace("é", "e")
            .replace("\"api-version\"", "\"label\": \"" + label + "\", \"api-version\"");
    byte[] saved = json.getBytes(Charset.forName(charset));

    assertThat(saved).asList().contains((byte) '\\');
    assertThat(facts(saved)).isEqualTo(facts(json.getBytes(UTF_8)));
  }

  @Test
  void aLimitThatIsNotANumberIsRefusedByName() throws IOException {
    assertThat(refusal(CLEAN.replace("16384", "NaN")))
        .contains("for \"maxImageDimension2D\", found 'NaN'");
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN.replace("16384,", "16384, \"maxSamplerLodBias\": Infinity,"),
        "/* note\n{ not this */ // nor this\n" + CLEAN.replace("16384,", "16384, // big"),
        "[Vulkan Loader] WARNING: x\n/usr/lib/a.so: skipped\n\n" + CLEAN + "WARNING: done\n",
        CLEAN.replace("\"]", "\",]").replace("true}", "true,}"),
        CLEAN.replace("16384", "\" 16384\"").replace("true", "\"VK_TRUE\""),
        CLEAN.replace("16384", "16384.0").replace("true", "1").replace("\"1.1.100\"", "4198500"),
        CLEAN
            .replaceAll("\\[\"VK_SAMPLE[^]]*]", "9")
            .replaceAll("\\[\"VK_FORMAT_FEATURE[^]]*]", "\"0x1\""),
        CLEAN.replace("[\"base\"]", "\"base\""),
        CLEAN
            .replace(
                "\"VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT\"",
                "\"VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_BIT_KHR\", \"VK_FORMAT_FEATURE_2_NEW_BIT_XYZ\"")
            .replace("VkFormatProperties", "VkFormatProperties3KHR"),
        CLEAN
            .replace(
                "{\"textureCompressionBC\": true}",
                "{\"features\": {\"textureCompressionBC\": true, \"newFeature\": [1]}}")
            .replace("VkPhysicalDeviceFeatures", "VkPhysicalDeviceFeatures2KHR"),
        CLEAN
            .replace(
                "\"formats\": {",
                "\"formats\": {\"VK_FORMAT_R9_FUTURE_XYZ\": {\"VkFormatProperties\": 7},")
            .replace("\"extensions\": {", "\"extensions\": {\"VK_XYZ_future\": 1,"),
        "{"
            + CLEAN.substring(CLEAN.indexOf("\"profiles\""), CLEAN.lastIndexOf('}'))
            + ","
            + CLEAN.substring(1, CLEAN.indexOf("\"profiles\""))
            + "}");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void anySpellingGivesTheCleanFilesResult(String saved) throws IOException {
    assertThat(saved).isNotEqualTo(CLEAN);
    assertThat(facts(saved.getBytes(UTF_8))).isEqualTo(facts(CLEAN.getBytes(UTF_8)));
  }

  @Test
  void onlyWhatAllAlternativesShareIsPromisedAndNoOptionalIs() throws IOException {
    String block =
        "'%s': {'properties': {'P': {'limits': {'maxImageDimension2D': %d}}}, 'features': {'F': {'%s': true}}}";
    Target target =
        Targets.load(
            file(
                "p.json",
                "{'capabilities': {"
                    + block.formatted("a", 8192, "textureCompressionBC")
                    + ","
                    + block.formatted("b", 6000, "textureCompressionETC2")
                    + ","
                    + block.formatted("c", 9000, "textureCompressionBC")
                    + "}, 'profiles': {'P': {'capabilities': [['a', 'b']], 'optionals': ['c']}}}"));

    assertThat(Specs.verdict(target, "format = R8_UNORM, usage = SAMPLED, width = 6000"))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(target, "format = R8_UNORM, usage = SAMPLED, width = 6001"))
        .isEqualTo(Verdict.UNPROVEN);
    assertThat(Specs.verdict(target, "format = BC7_UNORM_BLOCK, usage = SAMPLED"))
        .isEqualTo(Verdict.UNPROVEN);
  }

  @Test
  void aFormatsAliasAndA64BitFeatureAreUnderstood() throws IOException {
    Target target =
        Targets.load(
            file(
                "p.json",
                "{'capabilities': {'a': {'extensions': {'VK_EXT_host_image_copy': 1}, 'formats': {'VK_FORMAT_A8_UNORM_KHR': {'VkFormatProperties3': {'optimalTilingFeatures': ['VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_BIT', 'VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT_KHR']}}}}}, 'profiles': {'P': {'api-version': '1.4.0', 'capabilities': ['a']}}}"));

    assertThat(
            Specs.verdict(
                target,
                "format = A8_UNORM, usage = {SAMPLED, HOST_TRANSFER}, features = STORAGE_WRITE_WITHOUT_FORMAT"))
        .isEqualTo(Verdict.SUPPORTED);
  }

  @Test
  void aRequiredProfileIsFoundBesideTheFileOrBuiltIn() throws IOException {
    file("base.json", CLEAN);
    file("unrelated.json", "[1, 2");
    Target target =
        Targets.load(
            file(
                "game.json",
                "{'profiles': {'G': {'profiles': ['VP_Café', 'VP_ANDROID_baseline_2022']}}}"));

    assertThat(
            Specs.verdict(
                target,
                "format = {R8G8B8_UNORM, ASTC_4x4_UNORM_BLOCK}, formatChoice = CALLER, usage = SAMPLED"))
        .isEqualTo(Verdict.SUPPORTED);
  }

  @Test
  void aVeryLongChainOfRequiredProfilesLoads() throws IOException {
    String chain =
        IntStream.range(0, 50_000)
            .mapToObj(i -> "'P%d': {'profiles': ['P%d', 'P50000']},".formatted(i, i + 1))
            .collect(Collectors.joining());

    Target target =
        Targets.load(
            file("p.json", "{'profiles': {" + chain + "'P50000': {'api-version': '1.4'}}}"), "P0");

    assertThat(Specs.verdict(target, "format = R8_UNORM, usage = STORAGE"))
        .isEqualTo(Verdict.SUPPORTED);
  }

  @Test
  void aBadFileIsRefusedWithItsPathLineAndCause() throws IOException {
    assertThat(refusal("")).startsWith("bad.json:1: the file is empty");
    assertThat(refusal("\n{'name': 'a package'}")).startsWith("bad.json:2: not a Vulkan profile");
    assertThat(refusal("[1]")).startsWith("bad.json:1: not a Vulkan profile");
    assertThat(refusal("hello")).startsWith("bad.json:1: not valid JSON");
    assertThat(refusal("{\n\n'VkPhysicalDeviceProperties': {}}"))
        .startsWith("bad.json:3: this is the old devsim form");
    assertThat(refusal("WARNING\n" + CLEAN.replace("16384,", "16384")))
        .startsWith("bad.json:9: not valid JSON");
    assertThat(refusal(CLEAN.replace("16384", "'16.384'")))
        .isEqualTo(
            "bad.json:7: expected a whole number that is not negative for \"maxImageDimension2D\", found '16.384'");
    assertThat(refusal(CLEAN.replace("1.1.100", "new")))
        .startsWith("bad.json:13: \"api-version\" is 'new'");
    assertThat(refusal(CLEAN.replace("[\"base\"]", "['gone']")))
        .contains("uses the capability \"gone\"");
    assertThat(refusal(CLEAN + CLEAN)).startsWith("bad.json:15: a second JSON document");
    assertThat(refusal("{'profiles': {'A': {'profiles': ['VP_KHR_roadmap_2025']}}}"))
        .contains("A requires the profile VP_KHR_roadmap_2025, which is not in this file");
    assertThat(refusal("{'profiles': {'A': {}, 'B': {}}}"))
        .contains("choose one with bad.json#NAME, where NAME is A or B");
  }

  @Test
  void aFileThatIsCutAnywhereIsCalledTruncated() throws IOException {
    for (int length = 1; length < CLEAN.lastIndexOf('}'); length++) {
      assertWithMessage(CLEAN.substring(0, length))
          .that(refusal(CLEAN.substring(0, length)))
          .contains("truncated");
    }
  }

  @Test
  void aCycleOfRequiredProfilesIsNamed() throws IOException {
    Path file =
        file(
            "p.json",
            "{'profiles': {'A': {'profiles': ['B']}, 'B': {'profiles': ['C']}, 'C': {'profiles': ['B']}}}");

    assertThat(assertThrows(IllegalArgumentException.class, () -> Targets.load(file, "A")))
        .hasMessageThat()
        .contains("cycle: B -> C -> B");
  }

  /** Loads a file in a JVM of its own, and prints the refusal. */
  public static final class Load {
    private Load() {}

    public static void main(String[] args) {
      System.out.println(
          assertThrows(IllegalArgumentException.class, () -> Targets.load(Path.of(args[0])))
              .getMessage());
    }
  }

  @Test
  @Tag("slow")
  void hugeAndDeepFilesAreRefusedWithinASmallHeap() throws IOException {
    Path huge = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength((64L << 20) + 1);
    }
    Path deep = file("deep.json", "{'a':" + "[".repeat(40 << 20));
    Command java =
        Command.jdk(
            "java", "-Xmx128m", "-cp", System.getProperty("java.class.path"), Load.class.getName());

    assertThat(java.and(huge).run().requireSuccess().out()).contains("larger than 64 MiB");
    assertThat(java.and(deep).run().requireSuccess().out()).contains("nested more than 100 levels");
  }

  @Test
  void aListOfTargetsKeepsTheCommasOfVulkaninfosFileNames() throws IOException {
    file("VP_VULKANINFO_llvmpipe_(LLVM_15_0_6,_256_bits)_0_0_1.json", CLEAN);
    file("a,b#c.json", "{'profiles': {'A': {}, 'B': {}}}");
    TargetResolver resolver = new TargetResolver(folder, List::of);

    List<ResolvedTarget> targets =
        resolver.resolveAll(
            List.of(
                "Vulkan-1.0, VP_VULKANINFO_llvmpipe_(LLVM_15_0_6,_256_bits)_0_0_1.json,a,b#c.json#B,vulkan-1.0,"));

    assertThat(targets.stream().map(ResolvedTarget::name).toList())
        .containsExactly("vulkan-1.0", "VP_Café", "B")
        .inOrder();
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> resolver.resolveAll(List.of("x_(1,_2).json,vulkan-1.0"))))
        .hasMessageThat()
        .contains("'x_(1,_2).json' does not exist");
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> resolver.resolve("VP_KHR_roadmap_2023")))
        .hasMessageThat()
        .contains("did you mean VP_KHR_roadmap_2022, VP_KHR_roadmap_2024 or");
  }
}
