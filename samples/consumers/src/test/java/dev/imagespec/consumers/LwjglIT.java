package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A game keeps the LWJGL that it chose, and imagespec works with it. */
final class LwjglIT {
  /** A class, field or method of LWJGL in a constant pool, as javap prints it. */
  private static final Pattern LINK =
      Pattern.compile(
          "= (?:Class|\\w+ref) .*// (org/lwjgl/[\\w/$]+)(?:\\.\"?([\\w$<>]+)\"?:(\\S+))?");

  @ParameterizedTest
  @ValueSource(strings = {"runtime", "dsl"})
  void everyLinkToLwjglIsInItsOldestVersion(String module) throws IOException {
    Path oldest = ProjectFiles.file("runtime/target/oldest-lwjgl");
    URL[] jars = {
      oldest.resolve("lwjgl.jar").toUri().toURL(),
      oldest.resolve("lwjgl-vulkan.jar").toUri().toURL()
    };
    Set<String> missing = new TreeSet<>();
    try (URLClassLoader lwjgl = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      // This overload is newer than 3.3.3. It shows that the search can tell when one is missing.
      assertThat(
              resolves(lwjgl, "org/lwjgl/system/MemoryUtil", "memFree", "(Ljava/nio/ByteBuffer;)V"))
          .isFalse();
      String pools = constantPools(ProjectFiles.jar(module));
      assertThat(pools).contains("org/lwjgl/");
      for (Matcher link = LINK.matcher(pools); link.find(); ) {
        // javac lists the class of each constant that it inlines, but the JVM never loads it.
        boolean constants =
            link.group(2) == null && link.group(1).matches("org/lwjgl/vulkan/[A-Z]{2}\\w+");
        if (!constants && !resolves(lwjgl, link.group(1), link.group(2), link.group(3))) {
          missing.add(link.group().substring(link.group().indexOf("org/")));
        }
      }
    }
    assertThat(missing).isEmpty();
  }

  private static String constantPools(Path jar) throws IOException {
    List<String> words = new ArrayList<>(List.of("-v", "-p", "-cp", jar.toString()));
    try (JarFile file = new JarFile(jar.toFile())) {
      file.stream()
          .map(entry -> entry.getName())
          .filter(name -> name.startsWith("dev/") && name.endsWith(".class"))
          .forEach(name -> words.add(name.substring(0, name.length() - ".class".length())));
    }
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    assertThat(
            ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, words.toArray(new String[0])))
        .isEqualTo(0);
    return text.toString();
  }

  private static boolean resolves(
      ClassLoader lwjgl, String owner, String member, String descriptor) {
    try {
      Class<?> type = Class.forName(owner.replace('/', '.'), false, lwjgl);
      if (member == null) {
        return true;
      }
      Stream<String> members =
          Stream.of(
                  Arrays.stream(type.getFields())
                      .map(f -> f.getName() + f.getType().descriptorString()),
                  Arrays.stream(type.getMethods())
                      .map(
                          m ->
                              m.getName()
                                  + MethodType.methodType(m.getReturnType(), m.getParameterTypes())
                                      .descriptorString()),
                  Arrays.stream(type.getConstructors())
                      .map(
                          c ->
                              "<init>"
                                  + MethodType.methodType(void.class, c.getParameterTypes())
                                      .descriptorString()))
              .flatMap(stream -> stream);
      return members.anyMatch((member + descriptor)::equals);
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  @ParameterizedTest
  @CsvSource({"3.3.3, 3.3.3", "none, 3.4.3"})
  void gradleKeepsAGamesLwjglAndOtherwiseTakesOurs(
      String chosen, String resolved, @TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("build.gradle"),
        """
        apply plugin: 'java'
        repositories { mavenLocal() }
        dependencies {
            implementation 'dev.imagespec:imagespec-dsl:VERSION'
            if (chosen != 'none') {
                implementation "org.lwjgl:lwjgl:$chosen", "org.lwjgl:lwjgl-vulkan:$chosen"
            }
        }
        task jars { doLast { configurations.runtimeClasspath.each { println it.name } } }
        """
            .replace("VERSION", System.getProperty("imagespec.version")));

    String out =
        GradleCommand.any(folder, "-q", "--offline", "-Pchosen=" + chosen, "jars")
            .run()
            .requireSuccess()
            .out();

    assertThat(out.lines().filter(line -> line.startsWith("lwjgl")).toList())
        .containsExactly("lwjgl-" + resolved + ".jar", "lwjgl-vulkan-" + resolved + ".jar");
  }
}
