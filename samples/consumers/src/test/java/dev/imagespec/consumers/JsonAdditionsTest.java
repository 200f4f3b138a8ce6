package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The comparison behind the promise about JSON must notice each kind of break. */
final class JsonAdditionsTest {
  private static final String EARLIER = "{n: 1, list: [{id: a}, {id: b}], reason: x, notes: [x]}";

  @Test
  void newMembersNewElementsAndNewWordingAreAllowed() {
    JsonAdditions.assertOnlyAdds(
        EARLIER, "{n: 1, m: 2, list: [{id: a, m: 2}, {id: c}, {id: b}], reason: y, notes: []}");
  }

  @Test
  void aDevicesLabelMayChangeOnlyInItsBrackets() {
    JsonAdditions.assertOnlyAdds("['M1 (macOS)']", "['M1 (macOS, driver 2)']");
    assertThrows(
        AssertionError.class,
        () -> JsonAdditions.assertOnlyAdds("['M1 (macOS)']", "['M2 (macOS)']"));
  }

  @Test
  void aPlaceOfCreationMayBeRewordedButMustKeepItsFrames() {
    String earlier = "['A.make(A.java:8) from A.main(A.java:3)']";

    JsonAdditions.assertOnlyAdds(earlier, "['A.main(A.java:3) through A.make(A.java:8)']");
    assertThrows(
        AssertionError.class, () -> JsonAdditions.assertOnlyAdds(earlier, "['A.main(A.java:3)']"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n: 1            | m: 1             | /n",
        "n: 1            | n: 2             | /n",
        "n: 1            | n: \"1\"         | /n",
        ", {id: b}       | ''               | /list/1",
        "a}, {id: b      | b}, {id: a       | /list/1",
        "{id: a}         | {name: a}        | /list/0/id",
        "reason: x       | cause: x         | /reason",
        "notes: [x]      | notes: [{at: x}] | /notes/0"
      })
  void aLostOrChangedValueIsNamed(String part, String replacement, String path) {
    String today = EARLIER.replace(part, replacement);

    assertThat(
            assertThrows(AssertionError.class, () -> JsonAdditions.assertOnlyAdds(EARLIER, today)))
        .hasMessageThat()
        .contains(path + ":");
  }
}
