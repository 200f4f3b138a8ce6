package dev.imagespec.internal.runrecord;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedRun;
import dev.imagespec.internal.observe.ObservedSizeRange;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class RunRecordTest {
  private RunFolder folder;
  private RunRecord record;

  @BeforeEach
  void createFolder(@TempDir Path path) throws IOException {
    folder = new RunFolder(path);
    folder.create(Map.of("imagespec.simulate.device", "Mali \"G\u00e9\" = 7\\"));
    record = new RunRecord(folder);
  }

  private static ObservedRun run(int width, String feature) {
    ImageSize size = ImageSize.of(width, 64, 1, 1, 1);
    FormatQuery query =
        FormatQuery.of(Format.R8_UNORM)
            .withUsage(1L << 40)
            .with(new ChainLink.ViewFormats(List.of(Format.R8_SRGB)));
    ObservedImage image =
        new ObservedImage(
            List.of(ImageDescription.of(query, size, 4).with(SurfaceRequest.DEFAULT)),
            List.of(new RuleFault(Verdict.UNPROVEN, ImageField.FLAGS, "", "two\nlines", false)),
            new ObservedSizeRange(size, size, false),
            List.of(),
            List.of(new ObservedImage.SeenUse(Format.R8_SRGB, -1)),
            List.of(List.of(new StackTraceElement("spiel.Gr\u00f6\u00dfe", "<init>", null, -1))),
            new ObservedImage.Copies(3, 2, 1),
            Set.of(ObservedImage.Trait.ASKED_FIRST));
    EnabledAtStart enabled = new EnabledAtStart("GPU", 2, List.of(), List.of(feature), List.of());
    return new ObservedRun(enabled, List.of(image), List.of(Format.D16_UNORM), List.of("a notice"));
  }

  @Test
  void theOptionsArriveUnchanged() throws IOException {
    assertThat(folder.readAgentOptions())
        .containsEntry("imagespec.simulate.device", "Mali \"G\u00e9\" = 7\\");
  }

  @Test
  void theRecordFollowsTheLatestSnapshot() throws IOException {
    RunJournal journal = new RunJournal(folder);
    journal.update(run(64, "wideLines"));
    record.readNewEvents();
    assertThat(record.observed()).isEqualTo(run(64, "wideLines"));

    journal.update(run(128, "wideLines"));
    record.readNewEvents();
    assertThat(record.observed()).isEqualTo(run(128, "wideLines"));
    assertThat(record.livingProcesses()).containsExactly(ProcessHandle.current());
  }

  @Test
  void theJournalsOfSeveralJvmsAddUp() throws IOException {
    new RunJournal(folder).update(run(64, "wideLines"));
    new RunJournal(folder).update(run(128, "logicOp"));
    record.readNewEvents();

    assertThat(record.observed().images()).hasSize(2);
    assertThat(record.observed().enabled().features()).containsExactly("wideLines", "logicOp");
  }

  @Test
  void aLineThatIsStillBeingWrittenIsReadLater() throws IOException {
    new RunJournal(folder).update(run(64, "wideLines"));
    Path file = folder.journals().get(0);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length <= whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      record.readNewEvents();
    }

    assertThat(record.observed()).isEqualTo(run(64, "wideLines"));
  }

  /** A new member of another type would break a run only once a program makes such an image. */
  @Test
  void everyTypeInAnEventIsOneThatTheJournalCanCopy() {
    Set<Class<?>> leaves = new HashSet<>();
    collectLeaves(RunEvent.class, leaves);

    assertThat(
            Set.of(
                String.class,
                boolean.class,
                int.class,
                Integer.class,
                long.class,
                Long.class,
                OptionalLong.class,
                StackTraceElement.class,
                List.class,
                Set.class))
        .containsAtLeastElementsIn(leaves);
  }

  private static void collectLeaves(Type type, Set<Class<?>> leaves) {
    if (type instanceof ParameterizedType collection) {
      leaves.add((Class<?>) collection.getRawType());
      collectLeaves(collection.getActualTypeArguments()[0], leaves);
      return;
    }
    Class<?> named = (Class<?>) type;
    if (named.isRecord()) {
      for (RecordComponent component : named.getRecordComponents()) {
        // Only a check gives a size a recorder, and only a query asks for outputs.
        if (!Set.of("recorder", "asked").contains(component.getName())) {
          collectLeaves(component.getGenericType(), leaves);
        }
      }
    } else if (named.isInterface() && named.isSealed()) {
      Arrays.stream(named.getPermittedSubclasses()).forEach(kind -> collectLeaves(kind, leaves));
    } else if (!named.isEnum()) {
      leaves.add(named);
    }
  }
}
