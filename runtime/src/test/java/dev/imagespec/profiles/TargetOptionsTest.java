package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class TargetOptionsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeTwoPhones() throws IOException {
    phones("gpus");
  }

  private void phones(String name) throws IOException {
    Reports.write(folder, name + "/one.json", Reports.PHONE);
    Reports.write(folder, name + "/two.json", Reports.NEWER_PHONE);
  }

  private List<ResolvedTarget> resolve(String list) {
    return new TargetResolver(folder, List::of).resolveAll(List.of(list));
  }

  private static String families(ResolvedTarget target) {
    return target.members().stream()
        .map(member -> member.identity().family())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mali Adreno | gpus:vulkan=1.1
          Adreno      | gpus:vulkan=1.2
          Mali        | gpus:extension=VK_GOOGLE_display_timing
          Adreno      | gpus:extension=VK_KHR_maintenance5:extension=vk_ext_line_rasterization
          Mali        | gpus:name=ACME one
          Adreno      | gpus:name=Adreno (TM) 740
          Adreno      | gpus/ : Name = adreno 740
          Mali Adreno | gpus:name=mali:name=adreno
          Adreno      | gpus:except=g76:except=no such GPU
          Mali Adreno | gpus:except=android
          Mali        | gpus:name=Arm
          Adreno      | gpus:feature=dynamicRendering
          Mali Adreno | gpus:feature=IMAGECUBEARRAY:feature=triangleFans
          """)
  void filtersChooseAmongAFoldersDevices(String left, String entry) {
    assertThat(families(resolve(entry).get(0))).isEqualTo(left);
  }

  @Test
  void aTargetShowsItsOptionsAndKeepsOnlyTheDevicesOfItsMembers() {
    List<ResolvedTarget> targets =
        resolve("gpus:vulkan=1.3:share=99.5, gpus, gpus:VULKAN=1.3:share=99.5, gpus:share=90%");

    assertThat(targets.stream().map(ResolvedTarget::name).toList())
        .containsExactly("gpus:vulkan=1.3:share=99.5", "gpus", "gpus:share=90%")
        .inOrder();
    assertThat(targets.stream().map(ResolvedTarget::share).toList())
        .containsExactly(99.5, 100.0, 90.0)
        .inOrder();
    assertThat(targets.get(0).devices()).containsExactly(targets.get(1).devices().get(1));
    assertThat(targets.get(0).stableName()).doesNotContain("gpus");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          gpuinfo-ios:shar=99            | has the unknown option 'shar'; the options are vulkan, extension, feature, name, except, report and share
          gpuinfo-ios:99                 | has the unknown option '99'
          gpuinfo-ios:                   | has a colon with no option after it
          gpuinfo-ios:share              | has no value for share; write it as share=99.5
          gpuinfo-ios:share=0            | has share=0, which is no percentage
          gpuinfo-ios:share=100.1        | has share=100.1, which is no percentage
          gpuinfo-ios:share=NaN          | has share=NaN, which is no percentage
          gpuinfo-ios:share=99,5         | has share=99,5, which is no percentage
          gpuinfo-ios:share=9:share=8    | has the option share twice
          gpuinfo-ios:vulkan=13          | has vulkan=13, which is no version such as vulkan=1.3
          gpuinfo-andoid:share=99        | unknown target 'gpuinfo-andoid': it is neither built in nor a file; did you mean gpuinfo-android
          gpus:vulkan=1.4                | leaves no device: none of 2 has Vulkan 1.4
          gpus:vulkan=1.3:name=mali      | leaves no device: none of 1 has 'mali' in its name
          gpus:except=acme               | leaves no device
          gpus:feature=textureCompressionBC | leaves no device: none of 2 has the feature textureCompressionBC
          gpus:feature=meshShader        | leaves no device: none of 2 has the feature meshShader
          gpus:feature=geometryShaders   | is not a member of any of Vulkan's feature structs; did you mean geometryShader
          gpus:feature=VK_KHR_swapchain  | for an extension, write extension=VK_KHR_swapchain
          gpuinfo-ios:report=newest      | has report=newest, which is not the number of a report
          gpuinfo-ios:report=38850       | has no entry with the report number 38850
          gpuinfo-desktop,share=99       | an option follows its target after a colon; write gpuinfo-desktop:share=99
          gpuinfo-pc;share=99            | after a colon, as in gpuinfo-pc:share=99
          gpuinfo-pc share=99            | after a colon, as in gpuinfo-pc:share=99
          share=99                       | after a colon, as in gpuinfo-pc:share=99
          android                        | did you mean gpuinfo-android?
          Mac:share=99                   | did you mean gpuinfo-macos?
          gpus:extension=VK_KHR_mainten5 | none lists the device extension VK_KHR_mainten5; did you mean VK_KHR_maintenance5
          vulkan-1.3:share=99            | vulkan-1.3 is none of these
          local:share=99                 | local is none of these
          gpus/one.json:vulkan=1.1       | gpus/one.json is none of these
          gpus/gone.json:vulkan=1.1      | the target file 'gpus/gone.json' does not exist
          C:\\gpus\\gone.json            | the target file 'C:\\gpus\\gone.json' does not exist
          C:\\gpus:share=99              | the target file 'C:\\gpus' does not exist
          """)
  void aBadOptionIsRefusedWithItsCause(String entry, String message) {
    assertThat(assertThrows(IllegalArgumentException.class, () -> resolve(entry)))
        .hasMessageThat()
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gpus:share=0.99           | asks for only 0.99% of its devices, so almost any image passes. A share is a percentage: write share=99 to
          gpus:share=1              | write share=100 to
          gpus:except=raspberry     | has except=raspberry, which matches no device. It takes a part of the name of a GPU or a phone, or one of these families: Adreno, Mali.
          gpus:name=mali:name=tegra | has name=tegra, which matches no device.
          """)
  void anOptionThatWasProbablyMeantOtherwiseGetsOneNote(String entry, String note) {
    TargetResolver resolver = new TargetResolver(folder, List::of);
    resolver.resolveAll(List.of(entry, entry, "gpus:share=0.5%:except=mali"));

    List<String> notes = resolver.takeNotes();
    assertThat(notes).hasSize(1);
    assertThat(notes.get(0)).contains(note);
    assertThat(resolver.takeNotes()).isEmpty();
  }

  @Test
  void aReportInAFolderHasTheNumberThatItsFileNameBeginsWith() throws IOException {
    Reports.write(folder, "gpus/38850-phone.json", Reports.NEWER_PHONE);

    assertThat(families(resolve("gpus:report=38850").get(0))).isEqualTo("Adreno");
  }

  @Test
  void aDeviceStaysWhereItsReportIsOlderThanAFeatureOfOneOfItsExtensions() {
    // The newer phone lists VK_EXT_line_rasterization and says nothing about its features.
    assertThat(families(resolve("gpus:feature=smoothLines").get(0))).isEqualTo("Adreno");
  }

  @Test
  void anOldMacStaysIfANewerReportOfItsFamilyInTheFolderHasTheExtension() throws IOException {
    String mac = Reports.PHONE.replace("\"android\"", "\"osx\"").replace("Mali-G76", "Apple M1");
    String newer = mac.replace("VK_GOOGLE_display_timing", "VK_NEW_extension");
    Reports.write(folder, "gpus/100.json", mac);
    Reports.write(folder, "gpus/101.json", mac.replace("Apple M1", "AMD Radeon Pro 560"));
    Reports.write(folder, "gpus/102.json", newer.replace("Apple M1", "Apple M2"));

    assertThat(families(resolve("gpus:extension=VK_NEW_extension").get(0)))
        .isEqualTo("Apple M-series Apple M-series");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPathKeepsItsColonsAndCommas() throws IOException {
    phones("C");
    phones("C:\\tests, 12:30");
    phones("odd:name=mali");

    assertThat(
            resolve("C:\\tests, 12:30:name=mali,odd:name=mali,odd:name=mali:vulkan=1.3,C:name=mali")
                .stream()
                .map(TargetOptionsTest::families)
                .toList())
        .containsExactly("Mali", "Mali Adreno", "Adreno", "Mali")
        .inOrder();
  }

  @Test
  void anEarlyCaptureStaysWhereItCannotTellWhetherItHasAnExtension() throws IOException {
    Files.copy(
        ProjectFiles.file("cli/src/test/resources/capture-v1.json"),
        folder.resolve("gpus/zero.json"));

    assertThat(families(resolve("gpus:extension=VK_GOOGLE_display_timing").get(0)))
        .isEqualTo("Mali SwiftShader");
  }
}
