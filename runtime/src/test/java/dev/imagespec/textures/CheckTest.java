package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.testbed.LibKtx;
import dev.imagespec.testbed.LibKtx.Size;
import dev.imagespec.texture.TextureCheck;
import dev.imagespec.texture.Textures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.util.ktx.KTX;

/** Files and folders on targets. What passes follows from the profiles' own lists of formats. */
final class CheckTest {
  private static final Target MINIMUM = Targets.named("VP_LUNARG_minimum_requirements_1_0");
  private static final Target PHONES = Targets.named("VP_ANDROID_vulkan_profile_2022");
  private static final Target DESKTOPS = Targets.named("VP_LUNARG_desktop_baseline_2024");

  @TempDir Path folder;

  private Path save(String name, byte[] bytes) throws IOException {
    return DdsFileBuilder.save(folder.resolve(name), bytes);
  }

  private Path save(String name, Format format, int side) throws IOException {
    return save(name, LibKtx.ktx2(format.vkValue(), Size.of(side, side)));
  }

  private static List<String> fixes(TextureCheck check) {
    return check.files().get(0).findings().get(0).fixes();
  }

  @Test
  void filesThatFailAlikeShareOneMessageWithTheFormatToExport() throws IOException {
    Path first = save("a.dds", DdsFileBuilder.rgb24(4));
    Path second = save("deep/b.ktx2", Format.R8G8B8_UNORM, 16);
    save("c.dds", DdsFileBuilder.rgba(4));

    TextureCheck check = Textures.check(folder, DESKTOPS);

    assertThat(check.holds()).isFalse();
    assertThat(check.files().stream().map(TextureCheck.CheckedFile::verdict).toList())
        .containsExactly(Verdict.UNPROVEN, Verdict.SUPPORTED, Verdict.UNPROVEN)
        .inOrder();
    assertThat(check.toString()).startsWith("[Unproven] 2 files: R8G8B8_UNORM");
    assertThat(check.toString()).contains("fix: export it as R8G8B8A8_UNORM\n");
    assertThat(check.toString())
        .endsWith(
            "file: " + first + "\n    file: " + second + "\n3 texture files checked, 2 refused");
  }

  @Test
  void aBcFileInThePhoneBuildIsToBeExportedInAPhonesFormat() throws IOException {
    assertThat(fixes(Textures.check(save("a.dds", DdsFileBuilder.bc7(8)), PHONES)).get(0))
        .isEqualTo("export it as ASTC_4x4_SRGB_BLOCK");
  }

  @Test
  void whereNoOneCompressionPassesTheFixesAreBasisOrASecondEncoding() throws IOException {
    List<String> fixes =
        fixes(Textures.on(PHONES, DESKTOPS).check(save("a.dds", DdsFileBuilder.bc7(8))));

    assertThat(fixes).hasSize(3);
    assertThat(fixes.get(0)).contains("Basis Universal (UASTC)");
    assertThat(fixes.get(1)).isEqualTo("export it as R8G8B8A8_SRGB (4x the memory)");
    assertThat(fixes.get(2))
        .startsWith("keep it, export a second encoding as ASTC_4x4_SRGB_BLOCK,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "R8_UNORM | 9000 | 20 | 0 | 1 | 1 | export it at 2250 x 5",
        "R8G8B8_UNORM | 8192 | 2 | 0 | 1 | 1 | export it as R8G8B8A8_UNORM, at 4096 x 1",
        "A4R4G4B4_UNORM_PACK16 | 2 | 2 | 0 | 1 | 1 | export it as B4G4R4A4_UNORM_PACK16",
        "R8_UNORM | 2 | 2 | 300 | 1 | 1 | export it in files of 256 layers",
        "R8_UNORM | 2 | 2 | 2 | 6 | 1 | export it with each cube in a file of its own, not as an array",
        "E5B9G9R9_UFLOAT_PACK32 | 8 | 8 | 0 | 1 | 0 | export it with its mip levels in the file"
      })
  void aFixKeepsAsMuchOfTheTextureAsTheMinimumLimitsAllow(
      Format format, int width, int height, int layers, int faces, int levels, String fix)
      throws IOException {
    Path file =
        save("a", LibKtx.ktx2(format.vkValue(), new Size(width, height, 0, layers, faces, levels)));

    assertThat(fixes(Textures.check(file, MINIMUM))).containsExactly(fix);
  }

  @Test
  void twoChannelsOfEacBecomeBc5AndNoHdrFormat() throws IOException {
    assertThat(fixes(Textures.check(save("a", Format.EAC_R11G11_UNORM_BLOCK, 8), DESKTOPS)))
        .contains("export it as BC5_UNORM_BLOCK (less precise)");
  }

  @Test
  void luminanceFailsOnAPortabilityDeviceWithNoSwizzles() throws IOException {
    Target mac = Targets.named("reference-gpus:name=Graphics 6000");
    Path grey = save("a.dds", new DdsFileBuilder(2, 2).masks(0x20000, 8, 0xff, 0, 0, 0).texels(4));

    TextureCheck check = Textures.check(grey, mac);

    assertThat(check.toString()).contains("imageViewFormatSwizzle");
    assertThat(fixes(check)).containsExactly("export it as R8G8B8A8_UNORM (4x the memory)");
    assertThat(Textures.check(grey, MINIMUM).holds()).isTrue();
  }

  @Test
  void generatedLevelsNeedBlits() throws IOException {
    Size generate = new Size(8, 8, 0, 0, 1, 0);
    Path rgba = save("a", LibKtx.ktx2(Format.R8G8B8A8_UNORM.vkValue(), generate));
    Path shared = save("b", LibKtx.ktx2(Format.E5B9G9R9_UFLOAT_PACK32.vkValue(), generate));

    assertThat(Textures.check(rgba, MINIMUM).holds()).isTrue();
    assertThat(Textures.check(shared, MINIMUM).toString()).contains("BLIT_DST");
    assertThat(Textures.check(save("c", Format.E5B9G9R9_UFLOAT_PACK32, 8), MINIMUM).holds())
        .isTrue();
  }

  @Test
  void filteringIsAskedOfAllButIntegersUnlessTheGameDoesWithout() throws IOException {
    Path floats = save("a", Format.R32G32B32A32_SFLOAT, 4);

    Finding finding = Textures.check(floats, MINIMUM).files().get(0).findings().get(0);

    assertThat(finding.reason()).contains("SAMPLED_IMAGE_FILTER_LINEAR");
    assertThat(finding.notes()).contains("it passes if it is sampled with the nearest filter only");
    assertThat(finding.fixes()).containsExactly("export it as R16G16B16A16_SFLOAT (less precise)");
    assertThat(Textures.on(MINIMUM).nearest().check(floats).holds()).isTrue();
    assertThat(Textures.on(MINIMUM).usage(ImageUsage.STORAGE).check(floats).holds()).isTrue();
    assertThat(Textures.check(save("b", Format.R8_UINT, 4), MINIMUM).holds()).isTrue();
    assertThat(Textures.on(MINIMUM).usage(ImageUsage.STORAGE).check(folder).holds()).isFalse();
  }

  @Test
  void aBasisFilePassesWhereAnyOfItsFormatsDoesButNotAtAnySize() throws IOException {
    int codec = KTX.KTX_BASIS_CODEC_UASTC_LDR_4x4;
    Path small =
        save("a", LibKtx.basis(codec, Format.R8G8B8A8_SRGB.vkValue(), Size.of(8, 8), t -> {}));
    Path wide =
        save("b", LibKtx.basis(codec, Format.R8G8B8A8_SRGB.vkValue(), Size.of(4100, 4), t -> {}));

    assertThat(Textures.on(MINIMUM, PHONES, DESKTOPS).check(small).holds()).isTrue();
    assertThat(fixes(Textures.check(wide, MINIMUM))).containsExactly("export it at 2050 x 2");
  }

  @ParameterizedTest
  @CsvSource({
    "rock.bc.dds, rock.astc.ktx2, 8, true",
    "rock_BC_n.dds, rock-astc_n.ktx2, 4, true",
    "bc/walls/rock.dds, ASTC/walls/rock.ktx2, 4, true",
    "rock.dds, rock.astc.ktx2, 8, true",
    "rock.dds, rock.ktx2, 8, false",
    "bc/rock.dds, bc/rock.ktx2, 8, false",
    "rock.bc.dds, sand.astc.ktx2, 8, false",
    "rockbc.dds, rockastc.ktx2, 8, false"
  })
  void encodingsOfOneTexturePassTogetherWhateverTheirSizes(
      String desktop, String phone, int side, boolean joined) throws IOException {
    save(desktop, DdsFileBuilder.bc7(8));
    save(phone, Format.ASTC_6x6_SRGB_BLOCK, side);
    Textures both = Textures.on(PHONES, DESKTOPS);

    assertThat(both.check(folder).holds()).isFalse();
    assertThat(both.encodings("bc", "astc").check(folder).holds()).isEqualTo(joined);
  }

  @ParameterizedTest
  @CsvSource({"8", "4"})
  void everyDeviceHasBcEtcOrAstcSoThreeEncodingsPassWhereTwoDoNot(int side) throws IOException {
    save("rock.bc.dds", DdsFileBuilder.bc7(8));
    save("rock.astc.ktx2", Format.ASTC_4x4_SRGB_BLOCK, side);
    Textures textures = Textures.on(MINIMUM).encodings("bc", "astc", "etc");

    TextureCheck two = textures.check(folder);
    save("rock.etc.ktx2", Format.ETC2_R8G8B8A8_SRGB_BLOCK, side);

    assertThat(two.holds()).isFalse();
    assertThat(fixes(two))
        .containsExactly("export one more encoding as ETC2_R8G8B8A8_SRGB_BLOCK (less precise)");
    assertThat(textures.check(folder).holds()).isTrue();
  }

  @Test
  void aCubeIsNoEncodingOfAFlatTexture() throws IOException {
    save(
        "sky.a.dds",
        new DdsFileBuilder(4, 4).dxgi(DdsFileBuilder.DXGI_RGBA8, 1).at(136, 4).texels(6 * 64));
    save("sky.b.dds", DdsFileBuilder.bc7(8));

    assertThat(
            Textures.on(PHONES).encodings("a", "b").check(folder).files().stream()
                .map(TextureCheck.CheckedFile::verdict)
                .toList())
        .containsExactly(Verdict.SUPPORTED, Verdict.UNPROVEN)
        .inOrder();
  }

  @Test
  void anEncodingThatNoDeviceCouldTakeFailsThoughAnotherPasses() throws IOException {
    save(
        "sky.a.dds",
        new DdsFileBuilder(8, 4).dxgi(DdsFileBuilder.DXGI_RGBA8, 1).at(136, 4).texels(6 * 128));
    save("sky.b.dds", DdsFileBuilder.rgba(4));

    TextureCheck check = Textures.on(MINIMUM).encodings("a", "b").check(folder);

    assertThat(check.files().stream().map(TextureCheck.CheckedFile::verdict).toList())
        .containsExactly(Verdict.INVALID, Verdict.SUPPORTED)
        .inOrder();
  }

  @Test
  void aShareIsReachedByAllTexturesTogether() throws IOException {
    device("both", "\"textureCompressionBC\": true, \"textureCompressionETC2\": true");
    device("bc", "\"textureCompressionBC\": true");
    device("etc", "\"textureCompressionETC2\": true");
    Target fleet = Targets.named(folder.resolve("gpus") + ":share=60");
    Path bc = save("game/bc.dds", DdsFileBuilder.bc7(8));
    Path etc = save("game/etc.ktx2", Format.ETC2_R8G8B8_SRGB_BLOCK, 8);

    TextureCheck together = Textures.on(fleet).check(bc, etc);

    assertThat(Textures.check(bc, fleet).holds()).isTrue();
    assertThat(Textures.check(etc, fleet).holds()).isTrue();
    assertThat(together.holds()).isFalse();
    assertThat(together.toString()).contains("(1 of 3 devices), short of the share of 60%");
    assertThat(together.toString()).contains("fix for " + bc + ": export it as ETC2_R8G8B8A8_SRGB");
    assertThat(together.toString()).doesNotContain("format =");
  }

  @Test
  void theCostliestFilesAreNamedAsAGroupWithWhatMendingThemWinsBack() throws IOException {
    device("both", "\"textureCompressionBC\": true, \"textureCompressionETC2\": true");
    device("bc", "\"textureCompressionBC\": true");
    device("etc1", "\"textureCompressionETC2\": true");
    device("etc2", "\"textureCompressionETC2\": true");
    device("astc", "\"textureCompressionASTC_LDR\": true");
    Path first = save("game/a.dds", DdsFileBuilder.bc7(8));
    save("game/b.dds", DdsFileBuilder.bc7(8));
    save("game/c.dds", DdsFileBuilder.bc7(16));
    save("game/d.ktx2", Format.ETC2_R8G8B8_SRGB_BLOCK, 8);

    String text =
        Textures.check(folder.resolve("game"), Targets.named(folder.resolve("gpus") + ":share=40"))
            .toString();

    // BC7 loses etc1, etc2 and astc. The ETC2 file loses astc as well.
    assertThat(text).startsWith("[Share] 4 files pass together on 20%");
    assertThat(text)
        .contains(
            "3 files in BC7_SRGB_BLOCK, such as "
                + first
                + ", cost most: the same 3 devices; mending them all wins back 2,");
    assertThat(text)
        .contains("fix for " + first + " and 2 more: export it as ETC2_R8G8B8A8_SRGB_BLOCK (less");
  }

  @Test
  void whereOneGroupIsNotEnoughTheShareNamesAllTheFilesToMend() throws IOException {
    String bc = "\"textureCompressionBC\": true";
    String etc = "\"textureCompressionETC2\": true";
    String astc = "\"textureCompressionASTC_LDR\": true";
    for (int i = 0; i < 4; i++) {
      device("all" + i, bc + ", " + etc + ", " + astc);
    }
    for (int i = 0; i < 2; i++) {
      device("noBc" + i, etc + ", " + astc);
      device("noAstc" + i, bc + ", " + etc);
    }
    device("noBc2", etc + ", " + astc);
    device("noEtc", bc + ", " + astc);
    save("game/a.dds", DdsFileBuilder.bc7(8));
    save("game/b.ktx2", Format.ASTC_4x4_SRGB_BLOCK, 8);
    save("game/c.ktx2", Format.ETC2_R8G8B8_SRGB_BLOCK, 8);
    Path game = folder.resolve("game");

    String lenient =
        Textures.check(game, Targets.named(folder.resolve("gpus") + ":share=70")).toString();
    String strict =
        Textures.check(game, Targets.named(folder.resolve("gpus") + ":share=90")).toString();

    // The three files lose 3, 2 and 1 of the 10 devices. Without the first, 70% are left.
    assertThat(lenient).contains("a.dds costs most: 3 devices; mending it wins back those");
    assertThat(lenient).doesNotContain("to reach the share");
    assertThat(strict)
        .contains(
            "to reach the share, mend 2 files in BC7_SRGB_BLOCK and ASTC_4x4_SRGB_BLOCK, such as "
                + game.resolve("a.dds")
                + ", which wins back 5 devices");
  }

  @Test
  void aFileWithSeveralFindingsShowsEachFixAndNoteOnce() throws IOException {
    Path file = save("a.ktx2", LibKtx.ktx2(Format.R8G8B8_UNORM.vkValue(), Size.of(8192, 2)));

    TextureCheck check = Textures.check(file, MINIMUM);

    assertThat(check.files().get(0).findings().size()).isAtLeast(2);
    assertThat(check.toString()).contains("fix: ");
    assertThat(check.toString().lines().toList()).containsNoDuplicates();
  }

  @Test
  void aDeviceThatLacksTheFormatIsNotCountedAgainForItsVolumes() throws IOException {
    device("bc", "\"textureCompressionBC\": true");
    device("noBc", "\"textureCompressionBC\": false");
    Size volume = new Size(8, 8, 8, 0, 1, 1);
    Path file = save("fog.ktx2", LibKtx.ktx2(Format.BC1_RGBA_UNORM_BLOCK.vkValue(), volume));

    TextureCheck check = Textures.check(file, Targets.named(folder.resolve("gpus") + ":share=99"));

    assertThat(check.files().get(0).findings()).hasSize(1);
    assertThat(check.toString()).contains("(1 of 2 devices), short of the share");
  }

  @Test
  void aFileAmongManySizesGetsTheFindingsThatItGetsAlone() throws IOException {
    Random random = new Random(3);
    for (int i = 0; i < 60; i++) {
      int side = i % 3 == 0 ? 1 + random.nextInt(9000) : (4096 << i % 2) - 1 + random.nextInt(3);
      Size size = random.nextBoolean() ? Size.of(side, 4) : Size.of(4, side);
      Format format = i < 30 ? Format.BC1_RGBA_UNORM_BLOCK : Format.R8_UNORM;
      save(i + ".ktx2", LibKtx.ktx2(format.vkValue(), size));
    }
    Textures textures = Textures.on(PHONES, DESKTOPS);

    List<TextureCheck.CheckedFile> together = textures.check(folder).files();

    for (TextureCheck.CheckedFile file : together) {
      assertThat(file.findings()).isEqualTo(textures.check(file.path()).files().get(0).findings());
    }
    assertThat(together.toString()).contains("width = 4097 is above the 4096");
  }

  private void device(String name, String features) throws IOException {
    String profile =
        """
        {"capabilities": {"c": {"features": {"VkPhysicalDeviceFeatures": {%s}}}},
         "profiles": {"VP_GAME_%s": {"api-version": "1.1.0", "capabilities": ["c"]}}}
        """;
    save("gpus/" + name + ".json", profile.formatted(features, name).getBytes(UTF_8));
  }

  @Test
  void eachBadFileGetsOneErrorAndTheOthersAreStillChecked() throws IOException {
    byte[] png = "\u0089PNG\r\n\u001a\n".getBytes(ISO_8859_1);
    byte[] pointer = BadFilesTest.LFS_POINTER.getBytes(UTF_8);
    Path renamed = save("texture.PNG", DdsFileBuilder.rgba(4));
    Path upper = save("WALL.DDS", Format.R8_UNORM, 4);
    Path cut = save("cut.bin", Arrays.copyOf(DdsFileBuilder.rgba(4), 170));
    Path lfs = save("sky.KTX2", pointer);
    Path picture = save("photo.png", png);
    save("other.png", pointer);
    save("notes.txt", "DDS export settings: mip levels on, gamma 2.2".getBytes(UTF_8));
    save("._WALL.DDS", new byte[] {0, 5, 0x16, 7});
    save(".git/lfs/objects/0a1b", DdsFileBuilder.rgb24(4));
    Files.createSymbolicLink(folder.resolve("loop"), folder);

    TextureCheck check = Textures.check(folder, MINIMUM);

    assertThat(check.files().stream().map(TextureCheck.CheckedFile::path).toList())
        .containsExactly(upper, renamed);
    assertThat(check.errors().keySet()).containsExactly(cut, lfs);
    assertThat(check.errors().get(lfs)).contains("Git LFS pointer");
    assertThat(check.passedOver()).isEqualTo(4);
    assertThat(check.holds()).isFalse();
    assertThat(Textures.check(picture, MINIMUM).errors().get(picture))
        .contains("has no Vulkan format until it is loaded");
  }

  @Test
  void theSummaryNamesTheKindsOfFileThatWerePassedOver() throws IOException {
    save("a.dds", DdsFileBuilder.rgba(4));
    for (int i = 0; i < 3; i++) {
      save(i + ".picture", "\u0089PNG\r\n".getBytes(ISO_8859_1));
    }
    save("rock.basis", "sB\u0013\0".getBytes(ISO_8859_1));
    save("a.TGA", new byte[40]);
    save("b.tga", new byte[40]);

    assertThat(Textures.check(folder, MINIMUM).toString())
        .isEqualTo(
            "1 texture file checked, none refused;"
                + " 6 other files passed over (3 PNG, 2 .tga, 1 .basis)");
  }

  @Test
  void rareKindsOfImageAreNamedEvenAmongManyOtherKindsOfFile() throws IOException {
    for (int i = 0; i < 16; i++) {
      save(i + ".kind" + i / 2, new byte[40]);
    }
    save("photo.png", "\u0089PNG\r\n".getBytes(ISO_8859_1));

    assertThat(Textures.check(folder, MINIMUM).errors().get(folder))
        .endsWith("2 .kind5, 1 PNG, 4 of other kinds)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.dds~",
        "a.dds.bak",
        "a.DDS.BAK2",
        "a.dds.orig",
        "a.dds.~1~",
        "#a.dds#",
        ".#a.dds"
      })
  void anEditorsBackupIsCheckedOnlyIfItIsNamedOutright(String name) throws IOException {
    save("a.dds", DdsFileBuilder.rgba(4));
    save("old.bak.dds", DdsFileBuilder.rgba(4));
    Path backup = save(name, DdsFileBuilder.rgb24(4));

    assertThat(Textures.check(folder, MINIMUM).toString())
        .isEqualTo("2 texture files checked, none refused; 1 other file passed over (1 backup)");
    assertThat(Textures.check(backup, MINIMUM).toString()).endsWith("checked, 1 refused");
  }

  @Test
  void aFolderWithNoTextureOrNoFolderAtAllDoesNotPass() {
    Path missing = folder.resolve("missing");

    assertThat(Textures.check(folder, MINIMUM).errors())
        .containsExactly(folder, "the folder contains no KTX2, KTX or DDS file");
    assertThat(Textures.check(missing, MINIMUM).errors())
        .containsExactly(missing, "there is no such file or folder");
  }

  @Test
  @Tag("slow")
  void whateverAMutatedFileClaimsGetsAVerdictOrAnError() throws IOException {
    Random random = new Random(7);
    int count = 0;
    for (byte[] sample : BadFilesTest.samples()) {
      for (int round = 0; round < 200; round++) {
        save(round + "/" + count++ + ".dds", BadFilesTest.mutate(sample, random));
      }
    }

    TextureCheck check = Textures.on(MINIMUM, PHONES).check(folder);

    assertThat(check.files().size() + check.errors().size()).isEqualTo(count);
    assertThat(check.files().stream().map(TextureCheck.CheckedFile::verdict).distinct().toList())
        .containsAtLeast(Verdict.SUPPORTED, Verdict.UNPROVEN, Verdict.INVALID);
  }
}
