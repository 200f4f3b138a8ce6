package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.ImageSpec;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.processor.KotlinModule.Message;
import dev.imagespec.processor.KotlinModule.Run;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
final class KspAgreementTest {
  private static final int SPECS = 1000;

  /** Without the brackets, which are the languages' own. */
  private static String neutral(Message message) {
    return message.level()
        + message.at().replaceAll(".*:", " ")
        + message.text().replaceAll("[\\[\\]{}]|Warnings", "").replaceAll("\\s+", " ");
  }

  @Test
  void kspAndJavacGiveTheSameMessagesClassesAndReportForRandomSpecs(
      @TempDir Path kotlinFolder, @TempDir Path javaFolder) throws IOException {
    RandomSpecs random = new RandomSpecs(13);
    StringBuilder java = new StringBuilder("public interface Images {\n");
    StringBuilder kotlin = new StringBuilder("interface Images {\n");
    for (int i = 0; i < SPECS; i++) {
      RandomSpecs.Twins spec = random.next();
      java.append(spec.java()).append("interface I").append(i).append(" {}\n");
      kotlin.append(spec.kotlin()).append("interface I").append(i).append('\n');
    }
    KotlinModule module = new KotlinModule(kotlinFolder).write("Images.kt", kotlin + "}");
    module.options.put("imagespec.report", kotlinFolder.toString());
    Run byKsp = module.run();
    Run byJavac =
        new JavaModule(javaFolder)
            .write("Images", java + "}")
            .compileAll("-proc:only", "-Aimagespec.report=" + javaFolder);

    assertThat(byKsp.messages().stream().map(KspAgreementTest::neutral).toList())
        .containsExactlyElementsIn(
            byJavac.messages().stream().map(KspAgreementTest::neutral).toList());
    assertThat(byKsp.classes().keySet()).isEqualTo(byJavac.classes().keySet());
    byKsp
        .classes()
        .forEach((name, text) -> assertThat(text).isEqualTo(byJavac.classes().get(name)));
    assertThat(Files.readString(kotlinFolder.resolve("imagespec-report.json")))
        .isEqualTo(Files.readString(javaFolder.resolve("imagespec-report.json")));

    assertThat(byKsp.classes().size()).isGreaterThan(SPECS / 4);
    assertThat(
            byKsp.classes().values().stream().filter(c -> c.contains("DeclaredSwapchain")).count())
        .isGreaterThan(10);
    for (String tag : List.of("[Invalid]", "[Unproven]")) {
      assertThat(byKsp.messages().stream().filter(m -> m.text().startsWith(tag)).count())
          .isGreaterThan(10);
    }
    assertFixesHaveKotlinsBrackets(byKsp);
  }

  private static void assertFixesHaveKotlinsBrackets(Run run) {
    List<String> fixes =
        run.messages().stream()
            .flatMap(m -> m.text().lines())
            .filter(line -> line.strip().startsWith("fix:"))
            .toList();
    assertThat(fixes.size()).isGreaterThan(100);
    assertThat(fixes.toString()).contains("presentMode = [");
    List<Method> members = new ArrayList<>(List.of(ImageSpec.class.getDeclaredMethods()));
    members.addAll(List.of(SwapchainSpec.class.getDeclaredMethods()));
    for (Method member : members) {
      String wrong = member.getReturnType().isArray() ? "[^\\[]" : "\\[";
      for (String fix : fixes) {
        assertWithMessage(fix)
            .that(fix)
            .doesNotContainMatch(" " + member.getName() + " = " + wrong);
      }
    }
  }
}
