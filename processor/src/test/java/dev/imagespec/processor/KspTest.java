package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.devtools.ksp.processing.Dependencies;
import com.google.devtools.ksp.processing.Resolver;
import com.google.devtools.ksp.processing.SymbolProcessor;
import com.google.devtools.ksp.processing.SymbolProcessorEnvironment;
import com.google.devtools.ksp.symbol.KSAnnotated;
import dev.imagespec.processor.KotlinModule.Message;
import dev.imagespec.processor.KotlinModule.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Kotlin people write. A run of KSP takes seconds, so the tests share two. */
@Tag("slow")
final class KspTest {
  private static final String TEXTURE = "@ImageSpec(format = [R8_UNORM], usage = [SAMPLED])";
  private static Run good;
  private static Run bad;

  /** Generates Kotlin constants in the first round. */
  private static final class Sizes implements SymbolProcessor {
    private final SymbolProcessorEnvironment environment;
    private boolean done;

    Sizes(SymbolProcessorEnvironment environment) {
      this.environment = environment;
    }

    @Override
    public List<KSAnnotated> process(Resolver resolver) {
      if (!done) {
        done = true;
        try (OutputStream out =
            environment
                .getCodeGenerator()
                .createNewFile(new Dependencies(false), "game", "Made", "kt")) {
          out.write(
              ("package game; "
                      + KotlinModule.IMPORTS
                      + "object Made { const val SIDE = 96; const val SAMPLES = 4; const val ON = \"vulkan-1.1\" }\n"
                      + TEXTURE
                      + " interface OfAnother")
                  .getBytes(UTF_8));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return List.of();
    }
  }

  @BeforeAll
  static void runOnWhatPasses(@TempDir Path folder) throws IOException {
    KotlinModule module = new KotlinModule(folder);
    module.processors.add(Sizes::new);
    module.write(
        "Kinds.kt",
        """
        %1$s object Sky
        %1$s internal data class Inside(val x: Int)
        %1$s private interface Hidden
        %1$s enum class Tiles { GRASS }
        class Level {
          %1$s companion object
          %1$s inner class Floor
          private object Cellar { %1$s interface Wall }
        }
        """
            .formatted(TEXTURE));
    module.writeWhole(
        "Aliases.kt",
        """
        package game
        import dev.imagespec.Format.R8G8_UNORM as TWO
        import dev.imagespec.ImageSpec as Img
        import dev.imagespec.ImageUsage as Use
        typealias Picture = dev.imagespec.ImageSpec
        typealias Fmt = dev.imagespec.Format
        const val TILE = 16
        private const val TILES = 4
        @Img(format = [TWO], usage = [Use.SAMPLED], width = TILE * TILES, height = Old.SIDE, mipLevels = Img.FULL_CHAIN) object Imported
        @Picture(format = arrayOf(Fmt.R8_UNORM), usage = [Use.COLOR_ATTACHMENT], samples = intArrayOf(4, 1)) object Aliased
        """);
    module.write(
        "Old.java",
        "@ImageSpec(format = R8_UNORM, usage = SAMPLED, width = Old.SIDE, height = 'a') public class Old { public static final int SIDE = 32;"
            + " @ImageSpec(format = R8_UNORM, usage = SAMPLED, width = Made.SIDE) interface Late {} }");
    module.write(
        "Later.kt",
        """
        @ImageSpec(format = [R8_UNORM], usage = [SAMPLED], width = Made.SIDE * 2) object Wide
        @ImageSpec(format = [R8_UNORM], usage = [COLOR_ATTACHMENT], samples = [Made.SAMPLES, 1]) object Smooth
        @ImageSpec(format = [R8_UNORM], usage = [SAMPLED], targets =
          arrayOf("${Made.ON}", "vulkan-1.0")) object Elsewhere
        @ImageSpec(format = [R8_UNORM], usage = [COLOR_ATTACHMENT], width = 1 + Made.SIDE) object Sum
        @ImageSpec(format = [R8_UNORM], usage = [COLOR_ATTACHMENT], targets = ["vulkan-1.0,vulkan-1.1", /* "a", /* "b", */ "c", */], samples = [
          4, // 2,
          (0 + 1),
        ]) object Commented
        @ImageSet(Wide::class, Old::class, Level::class) object Game { %s object Own }
        """
            .formatted(TEXTURE)
            .replace("\n", "\r\n"));
    module.write(
        "Typos.kt",
        """
        @ImageSpec(usage = [SAMPLED],
          format = [R8_UNORM, Format.R8_UNROM]) object TypoInList
        @ImageSpec(format = [R8_UNORM], usage = [SAMPLED],
          width = WIDHT) object TypoInSize
        @ImageSpec(format = [R8_UNORM], usage = [SAMPLED],
          type = ImageType.TYPE_4D) object TypoInEnum
        @ImageSpec(format = [R8_UNORM]) object NoUsage
        @ImageSet(Sky::class, Skye::class) object TypoInSet
        @ImageSpec(format = [R8_UNORM], usage = [COLOR_ATTACHMENT], samples = [FUOR, 1]) object TypoInCounts
        """);
    good = module.run();
  }

  @BeforeAll
  static void runOnWhatFails(@TempDir Path folder) throws IOException {
    KotlinModule module = new KotlinModule(folder);
    module.write(
        "Images.kt",
        """
        @ImageSpec(
            usage = [DEPTH_STENCIL_ATTACHMENT],
            format = [D24_UNORM_S8_UINT],
        )
        interface Depth
        /** The height is left to its default. */
        @ImageSpec(
            format = [R8_UNORM], usage = [SAMPLED], flags = [ImageFlag.CUBE_COMPATIBLE])
        interface Cube
        @ImageSpec(format = [R8_UNORM], usage = [COLOR_ATTACHMENT],
            samples = [3]) interface Odd
        fun load() { %1$s class Local }
        %1$s annotation class Marker
        %1$s object `two words`
        %1$s object Taken; class TakenCapabilities
        """
            .formatted(TEXTURE));
    module.write(
        "Mixed.java",
        "@ImageSpec(usage = DEPTH_STENCIL_ATTACHMENT,\n format = D24_UNORM_S8_UINT) class Mixed {}");
    String filtered =
        "@ImageSpec(usage = [SAMPLED], targets = [\"vulkan-1.0\"],\n format = [R32_SFLOAT])";
    module.write(
        "Hinted.kt",
        """
        %1$s object Heights
        @Suppress("imagespec:filter") %1$s object Quiet
        @Suppress("imagespec:blend") %1$s object OtherKind
        @Suppress("unused", "imagespec") object Outer { %1$s object Quiet }
        """
            .formatted(filtered));
    module.writeWhole(
        "Silent.kt",
        "@file:Suppress(\"imagespec:filter\")\npackage game; "
            + KotlinModule.IMPORTS
            + "object Whole { "
            + filtered
            + " object Quiet }");
    bad = module.run();
  }

  private static Message only(Run run, String name) {
    assertThat(run.about(name)).hasSize(1);
    return run.about(name).get(0);
  }

  @Test
  void anErrorStandsOnItsArgumentAndItsFixIsKotlin() {
    assertThat(bad.passed()).isFalse();
    assertThat(only(bad, "Depth").at()).isEqualTo("Images.kt:3");
    assertThat(only(bad, "Depth").text())
        .contains("fix: format = [D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT]");
    assertThat(only(bad, "Odd").at()).isEqualTo("Images.kt:11");
    assertThat(only(bad, "Odd").text()).containsMatch("fix: samples = \\[[124]]");
  }

  @Test
  void anErrorInADefaultedMemberStandsOnTheAnnotation() {
    assertThat(only(bad, "Cube").text()).contains("arrayLayers");
    assertThat(only(bad, "Cube").at()).isEqualTo("Images.kt:7");
  }

  @Test
  void aHintIsANoteInKotlinsSyntaxUnlessItIsSuppressedOnTheTypeOrAroundIt() {
    assertThat(only(bad, "Heights").level()).isEqualTo("NOTE");
    assertThat(only(bad, "Heights").at()).isEqualTo("Hinted.kt:2");
    assertThat(only(bad, "Heights").text()).contains("features = [SAMPLED_IMAGE_FILTER_LINEAR]");
    assertThat(only(bad, "OtherKind").text()).startsWith("[Hint]");
    assertThat(bad.about("Quiet")).isEmpty();
  }

  @Test
  void aJavaSourceOfTheModuleGetsItsOwnLineAndSyntax() {
    assertThat(only(bad, "Mixed").at()).isEqualTo("Mixed.java:2");
    assertThat(only(bad, "Mixed").text())
        .contains("fix: format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}");
    assertThat(good.classes().get("OldCapabilities"))
        .containsMatch("width\\(32\\)\\s+.height\\(97\\)");
  }

  @Test
  void whatCanHaveNoClassIsOneErrorOnItsLine() {
    assertThat(only(bad, "Local").text()).contains("not on the local type Local");
    assertThat(only(bad, "Local").at()).isEqualTo("Images.kt:12");
    assertThat(only(bad, "Marker").text()).contains("goes on an interface");
    assertThat(only(bad, "two words").text()).contains("Java allows no such name");
    assertThat(only(bad, "Taken").text()).contains("already has that name");
  }

  @Test
  void eachKindOfTypeGetsAClassThatItsModuleCanReach() {
    for (String open : List.of("Sky", "Inside", "Tiles", "Level_Companion", "Level_Floor")) {
      assertThat(good.classes().get(open + "Capabilities")).contains("\npublic final class");
    }
    for (String closed : List.of("Hidden", "Level_Cellar_Wall")) {
      assertThat(good.classes().get(closed + "Capabilities")).contains("\nfinal class");
    }
  }

  @Test
  void aliasesAndConstantsAreSeenThrough() {
    assertThat(good.classes().get("ImportedCapabilities"))
        .containsMatch(
            "(?s)Format.R8G8_UNORM.*width\\(64\\).*height\\(32\\).*mipLevels\\(ImageSpec.FULL_CHAIN\\)");
    assertThat(good.classes().get("AliasedCapabilities"))
        .containsMatch("(?s)Format.R8_UNORM.*samples\\(4, 1\\)");
  }

  @Test
  void whatAnotherProcessorGeneratesIsWaitedForEvenInsideAList() {
    assertThat(good.classes().get("WideCapabilities")).contains(".width(192)");
    assertThat(good.classes().get("SmoothCapabilities")).contains(".samples(4, 1)");
    assertThat(good.classes().get("ElsewhereCapabilities")).contains("vulkan-1.1 and vulkan-1.0");
    assertThat(good.classes().get("SumCapabilities")).contains(".width(97)");
    assertThat(good.classes().get("Old_LateCapabilities")).contains(".width(96)");
    assertThat(good.classes().get("CommentedCapabilities")).contains(".samples(4, 1)");
    assertThat(good.classes()).containsKey("OfAnotherCapabilities");
  }

  @Test
  void aSetHoldsWhatItNestsAndListsInEitherLanguage() {
    assertThat(good.classes().get("GameCapabilities"))
        .containsMatch(
            "(?s)\"Game.Own\".*\"Level.Cellar.Wall\".*\"Level.Companion\".*\"Old\".*\"Wide\".*width\\(192\\)");
  }

  @Test
  void aMisspeltConstantIsLeftToTheCompilerAndCannotPassUnproved() {
    assertThat(good.passed()).isTrue();
    assertThat(good.messages().stream().map(m -> m.level() + " " + m.at()).toList())
        .containsExactly(
            "WARNING Typos.kt:2",
            "WARNING Typos.kt:4",
            "WARNING Typos.kt:6",
            "WARNING Typos.kt:7",
            "WARNING Typos.kt:8",
            "WARNING Typos.kt:9");
    for (String name :
        List.of("TypoInList", "TypoInSize", "TypoInEnum", "NoUsage", "TypoInSet", "TypoInCounts")) {
      assertThat(good.classes().get(name + "Capabilities")).contains("not proved");
      assertThat(
              Sources.errors(
                  Sources.compileAlone(
                      name + "Capabilities", good.classes().get(name + "Capabilities"))))
          .hasSize(1);
    }
  }
}
