package dev.imagespec.cli.run.search;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.imagespec.cli.run.search.DeviceOutcome.COVERED;
import static dev.imagespec.cli.run.search.DeviceOutcome.DECLINED;
import static dev.imagespec.cli.run.search.DeviceOutcome.FAILING;
import static dev.imagespec.cli.run.search.DeviceOutcome.UNDECIDED;

import dev.imagespec.cli.run.search.RunEvidence.Ending;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the search with running a model of a program on every one of some random devices. */
class DeviceSearchTest {
  private static final List<String> CAPABILITIES =
      List.of("f1", "f2", "f3", "f4", "A", "B", "C", "filterA", "color8", "depth8");

  private record Gpu(int number, Set<String> lacks) {
    boolean has(String capability) {
      return !lacks.contains(capability);
    }
  }

  private record Need(boolean isEnabledAtStart, boolean asked, List<String> capabilities)
      implements Demand<Gpu> {
    @Override
    public Shortfall shortfallOf(Gpu gpu) {
      return capabilities.stream()
          .filter(gpu.lacks()::contains)
          .findFirst()
          .map(lacking -> new Shortfall(lacking, asked, !lacking.endsWith("?")))
          .orElse(null);
    }
  }

  /** One run of a model program. After a decline or a crash, further calls have no effect. */
  private static final class Play {
    final Gpu gpu;
    final List<Demand<Gpu>> demands = new ArrayList<>();
    final List<Demand<Gpu>> passedOver = new ArrayList<>();
    Ending ending = Ending.NORMAL;

    Play(Gpu gpu, Consumer<Play> program) {
      this.gpu = gpu;
      program.accept(this);
    }

    void require(String feature) {
      if (!enableIfOffered(feature)) {
        decline();
      }
    }

    boolean enableIfOffered(String feature) {
      if (gpu.has(feature)) {
        demand(new Need(true, true, List.of(feature)));
      }
      return gpu.has(feature);
    }

    void image(boolean asked, String... capabilities) {
      demand(new Need(false, asked, List.of(capabilities)));
    }

    void firstSupported(String... formats) {
      for (String format : formats) {
        if (gpu.has(format)) {
          image(true, format);
          return;
        }
        passedOver.add(new Need(false, true, List.of(format)));
      }
      crash();
    }

    void decline() {
      ending = Ending.NO_LOGICAL_DEVICE;
      demands.clear();
    }

    void crash() {
      ending = ending == Ending.NORMAL ? Ending.ABNORMAL : ending;
    }

    private void demand(Need need) {
      if (ending == Ending.NORMAL) {
        demands.add(need);
      }
    }

    DeviceOutcome outcome() {
      boolean works =
          ending == Ending.NORMAL && demands.stream().allMatch(d -> d.shortfallOf(gpu) == null);
      return ending == Ending.NO_LOGICAL_DEVICE ? DECLINED : works ? COVERED : FAILING;
    }
  }

  private record Searched(DeviceSearch<Gpu> search, int runs) {}

  private static Searched search(List<Gpu> gpus, Consumer<Play> program, int mostRuns) {
    DeviceSearch<Gpu> search =
        new DeviceSearch<>(gpus, new Play(new Gpu(-1, Set.of()), program).demands);
    int runs = 1;
    for (Optional<Gpu> next = search.next();
        next.isPresent() && runs < mostRuns;
        next = search.next()) {
      Play play = new Play(next.get(), program);
      search.add(next.get(), new RunEvidence<>(play.ending, play.demands, play.passedOver));
      runs++;
    }
    return new Searched(search, runs);
  }

  private static List<Gpu> randomGpus(long seed, List<String> capabilities, double mostLacking) {
    Random random = new Random(seed);
    List<Double> odds = capabilities.stream().map(c -> random.nextDouble(mostLacking)).toList();
    List<Gpu> gpus = new ArrayList<>();
    for (int number = 0; number < 150; number++) {
      Set<String> lacks = new HashSet<>();
      for (int i = 0; i < capabilities.size(); i++) {
        if (random.nextDouble() < odds.get(i)) {
          lacks.add(capabilities.get(i));
        }
      }
      gpus.add(new Gpu(number, lacks));
    }
    return gpus;
  }

  private static List<Gpu> gpus(String... lacks) {
    return IntStream.range(0, lacks.length)
        .mapToObj(i -> new Gpu(i, Set.of(lacks[i].split(" "))))
        .toList();
  }

  private static void assertAgrees(List<Gpu> gpus, Consumer<Play> program) {
    DeviceSearch<Gpu> search = search(gpus, program, Integer.MAX_VALUE).search();
    for (Gpu gpu : gpus) {
      assertWithMessage("%s", gpu)
          .that(search.decision(gpu).outcome())
          .isEqualTo(new Play(gpu, program).outcome());
    }
  }

  private static void assertAgreesOnRandomGpus(Consumer<Play> program) {
    for (long seed = 0; seed < 10; seed++) {
      assertAgrees(randomGpus(seed, CAPABILITIES, 0.7), program);
    }
  }

  private static void asksTooLittle(Play play) {
    if (play.gpu.has("A")) {
      play.image(true, "A", "filterA");
    } else {
      play.image(true, "B");
    }
  }

  private static void samplesByColorAlone(Play play) {
    if (play.gpu.has("color8")) {
      play.image(true, "color8");
      play.image(true, "depth8");
    }
  }

  @Test
  void aGoodFallbackTakesTwoRuns() {
    List<Gpu> gpus = gpus("", "A", "A f1", "f1", "A");
    Searched searched = search(gpus, play -> play.firstSupported("A", "B"), 20);
    assertThat(searched.runs()).isEqualTo(2);
    assertThat(gpus.stream().map(gpu -> searched.search().decision(gpu).run()).toList())
        .containsExactly(0, 1, 1, 0, 1)
        .inOrder();
  }

  @Test
  void aFallbackDoesNotCoverADeviceOnWhichTheProgramWouldNotTakeIt() {
    assertAgrees(gpus("A", "A", "A", "filterA", ""), DeviceSearchTest::asksTooLittle);
    assertAgreesOnRandomGpus(DeviceSearchTest::asksTooLittle);
  }

  @Test
  void aSampleCountThatOnlyOneOfTwoImagesSupportsFails() {
    assertAgreesOnRandomGpus(DeviceSearchTest::samplesByColorAlone);
  }

  @Test
  void theMiddleOfAFallbackListGetsItsOwnRun() {
    assertAgrees(
        gpus("A B", "A B", "A B", "A"),
        play -> {
          play.firstSupported("A", "B", "C");
          if (!play.gpu.has("A") && play.gpu.has("B")) {
            play.crash();
          }
        });
  }

  @Test
  void anImageThatFollowsAFeatureFailsWhereOnlyTheImageIsMissing() {
    assertAgreesOnRandomGpus(
        play -> {
          play.enableIfOffered("f2");
          play.image(false, play.enableIfOffered("f1") ? "A" : "B");
        });
  }

  @Test
  void aCrashWithoutAnOptionalFeatureFailsOnlyTheDevicesWithoutIt() {
    assertAgreesOnRandomGpus(
        play -> {
          play.require("f3");
          play.enableIfOffered("f2");
          if (!play.enableIfOffered("f1")) {
            play.crash();
          }
        });
  }

  @Test
  void aProgramThatAcceptsEitherOfTwoFeaturesDeclinesOnlyDevicesWithNeither() {
    assertAgreesOnRandomGpus(
        play -> {
          play.enableIfOffered("f3");
          boolean first = play.enableIfOffered("f1");
          boolean second = play.enableIfOffered("f2");
          if (!first && !second) {
            play.decline();
          }
        });
  }

  @Test
  void randomProgramsGetTheOutcomeOfRunningThemOnEachDevice() {
    List<Consumer<Play>> starts =
        List.of(p -> p.require("f1"), p -> p.require("f2"), p -> p.enableIfOffered("f3"));
    List<Consumer<Play>> images =
        List.of(
            p -> p.firstSupported("A", "B", "C"),
            p -> p.image(false, "C"),
            p -> p.image(false, "f4"),
            DeviceSearchTest::asksTooLittle,
            DeviceSearchTest::samplesByColorAlone);
    for (long seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<Consumer<Play>> steps =
          Stream.concat(starts.stream(), images.stream())
              .filter(s -> random.nextBoolean())
              .toList();
      assertAgrees(randomGpus(seed, CAPABILITIES, 0.5), p -> steps.forEach(step -> step.accept(p)));
    }
  }

  @Test
  void aDeclineDecidesEveryDeviceThatLacksAtLeastAsMuch() {
    List<Gpu> gpus = gpus("f1", "f1", "f1 f2", "f1 A", "");
    Searched searched =
        search(
            gpus,
            play -> {
              play.require("f1");
              play.enableIfOffered("f2");
              play.firstSupported("A", "B");
            },
            20);
    assertThat(searched.runs()).isEqualTo(2);
    assertThat(searched.search().decision(gpus.get(3)).outcome()).isEqualTo(DECLINED);
    assertThat(searched.search().causesOfDecline(1))
        .containsExactly(new Need(true, true, List.of("f1")));
  }

  @Test
  void aProgramThatEnablesEverythingIsRunAsAWeakDevice() {
    List<String> lacks = new ArrayList<>(Collections.nCopies(3, "f1"));
    lacks.addAll(List.of("f2", "f2", "f3", "f3", "f4", "f4", "f2 f3 f4"));
    Consumer<Play> program = play -> List.of("f1", "f2", "f3", "f4").forEach(play::enableIfOffered);
    assertThat(search(gpus(lacks.toArray(String[]::new)), program, 20).runs()).isEqualTo(3);
  }

  @Test
  void anImageThatTheDataCannotJudgeIsUndecidedAfterOneRun() {
    List<Gpu> gpus = gpus("A?", "A?", "A", "");
    Searched searched = search(gpus, play -> play.image(false, "A", "A?"), 20);
    assertThat(gpus.stream().map(gpu -> searched.search().decision(gpu).outcome()).toList())
        .containsExactly(UNDECIDED, UNDECIDED, FAILING, COVERED)
        .inOrder();
    assertThat(searched.runs()).isEqualTo(3);
  }

  @Test
  void anInconclusiveRunCoversNoDeviceAndIsNotRepeated() {
    List<Gpu> gpus = gpus("A", "A", "");
    Searched searched =
        search(
            gpus,
            play -> {
              play.firstSupported("A", "B");
              play.ending = play.gpu.has("A") ? Ending.NORMAL : Ending.INCONCLUSIVE;
            },
            20);
    assertThat(gpus.stream().map(gpu -> searched.search().decision(gpu).outcome()).toList())
        .containsExactly(UNDECIDED, UNDECIDED, COVERED)
        .inOrder();
    assertThat(searched.runs()).isEqualTo(2);
  }

  @Test
  void devicesThatNoRunSpeaksForStayUndecided() {
    List<Gpu> gpus = gpus("A", "A", "filterA");
    DeviceSearch<Gpu> search = search(gpus, DeviceSearchTest::asksTooLittle, 2).search();
    assertThat(gpus.stream().map(gpu -> search.decision(gpu).outcome()).toList())
        .containsExactly(COVERED, COVERED, UNDECIDED)
        .inOrder();
  }
}
