package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An annotation that was valid in an earlier release is still valid, and means the same. */
final class ReleasedAnnotationsIT {
  @ParameterizedTest
  @CsvSource({"V0_1_0, ImageSpec", "V0_2_0, ImageSpec", "V0_2_0, ImageSet"})
  void everyMemberKeepsItsTypeAndDefaultAndEveryNewOneHasADefault(Release release, String name)
      throws Exception {
    URL[] jar = {release.jar("runtime").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      Class<?> earlier = loader.loadClass("dev.imagespec." + name);
      Class<?> today = Class.forName(earlier.getName());
      List<String> earlierMembers = describeMembers(earlier);

      assertThat(describeMembers(today)).containsAtLeastElementsIn(earlierMembers);
      for (Method member : today.getDeclaredMethods()) {
        if (!earlierMembers.contains(describe(member))) {
          assertWithMessage("the default of %s", member).that(member.getDefaultValue()).isNotNull();
        }
      }
      for (var constant : earlier.getFields()) {
        assertThat(today.getField(constant.getName()).get(null)).isEqualTo(constant.get(null));
      }
      // These are @Target and @Retention, which both class loaders take from the JDK.
      assertThat(today.getAnnotations())
          .asList()
          .containsAtLeastElementsIn(earlier.getAnnotations());
    }
  }

  private static List<String> describeMembers(Class<?> annotation) {
    return Arrays.stream(annotation.getDeclaredMethods())
        .map(ReleasedAnnotationsIT::describe)
        .toList();
  }

  private static String describe(Method member) {
    return member.toGenericString()
        + " default "
        + Arrays.deepToString(new Object[] {member.getDefaultValue()});
  }
}
