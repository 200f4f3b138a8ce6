package dev.imagespec.internal.profile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.FactQuestion;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a check on every device of a target, but only once for all the devices that the check cannot
 * tell apart. A fleet has hundreds of devices, and most differ only in what one image never reads.
 *
 * <p>Nothing here knows which facts the rules read. The devices are kept in groups, together with a
 * set of questions that all devices of a group answer alike. The check runs on the first device of
 * each group, and every question that it asks is recorded. If all of them are in the set, the check
 * would get the same answers on the rest of the group, take the same branches and end the same way.
 * If it asks a new question, the groups are split by their answers to it, and the check runs again.
 *
 * <p>For example, all devices start in one group. A check of a depth buffer asks for the features
 * of {@code D32_SFLOAT} and for {@code maxImageDimension2D}, which splits that group into a few
 * dozen. In the second round it asks nothing new, so its result on each of those is final. The
 * groups are kept, and the next depth buffer needs only one round.
 */
public final class EquivalentDevices {
  /** Below this number of devices, recording costs more than it saves. */
  private static final int FEW = 32;

  /**
   * Specs with equal keys share their groups. Any key would give correct results. This one brings
   * together the specs that ask much the same questions, which keeps the groups large.
   */
  private record SpecKey(
      List<Format> formats,
      List<Format> viewFormats,
      ImageType type,
      ImageTiling tiling,
      long flags,
      long attachmentUsage,
      boolean multisampled) {
    static SpecKey from(Spec spec) {
      FormatQuery request = spec.request();
      return new SpecKey(
          spec.formats(),
          request.viewFormats(),
          request.type(),
          request.tiling(),
          request.flags(),
          request.usage() & BitMasks.ATTACHMENT,
          !spec.samples().equals(List.of(1)));
    }
  }

  /** Groups of devices. All devices of a group give the same answer to each of the questions. */
  private record Grouping(Set<FactQuestion> questions, List<List<Device>> groups) {
    /** Starts with all reports in one group. A capture or a driver has answers beyond its facts. */
    static Grouping start(List<Device> devices) {
      Map<Object, List<Device>> groups = new LinkedHashMap<>();
      for (Device device : devices) {
        boolean report = device instanceof ProfileDevice && device.facts().isDevice();
        groups.computeIfAbsent(report ? "reports" : device, key -> new ArrayList<>()).add(device);
      }
      return new Grouping(Set.of(), List.copyOf(groups.values()));
    }

    Grouping splitBy(Set<FactQuestion> more) {
      List<List<Device>> smaller = new ArrayList<>();
      for (List<Device> group : groups) {
        Map<List<Object>, List<Device>> byAnswers = new LinkedHashMap<>();
        for (Device device : group) {
          List<Object> answers = new ArrayList<>();
          for (FactQuestion question : more) {
            answers.add(question.answerIn(device.facts()));
          }
          byAnswers.computeIfAbsent(answers, key -> new ArrayList<>()).add(device);
        }
        smaller.addAll(byAnswers.values());
      }
      Set<FactQuestion> all = new HashSet<>(questions);
      all.addAll(more);
      return new Grouping(all, smaller);
    }
  }

  private static final Map<ResolvedTarget, Map<SpecKey, Grouping>> GROUPINGS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private EquivalentDevices() {}

  /**
   * Whether a check of a spec returns true on every device of a target.
   *
   * @param check must learn about a device only through the object that it is given, which may be a
   *     stand-in for the target's own. It may be called several times for one device.
   */
  public static boolean allMatch(Spec spec, ResolvedTarget target, Predicate<Device> check) {
    List<Device> devices = target.devices();
    if (!isWorthGrouping(target)) {
      for (Device device : devices) {
        if (!check.test(device)) {
          return false;
        }
      }
      return true;
    }
    return groupWhileMatching(spec, target, check) != null;
  }

  /**
   * Returns the result of a check on each device of a target. The conditions of {@link #allMatch}
   * apply, and the result must not refer to the device that the check is given.
   */
  public static <R> IdentityHashMap<Device, R> resultOnEach(
      Spec spec, ResolvedTarget target, Function<Device, R> check) {
    IdentityHashMap<Device, R> results = new IdentityHashMap<>();
    if (!isWorthGrouping(target)) {
      target.devices().forEach(device -> results.put(device, check.apply(device)));
      return results;
    }
    // The last round checks the first device of each final group, in order.
    List<R> latest = new ArrayList<>();
    List<List<Device>> groups =
        requireNonNull(groupWhileMatching(spec, target, device -> latest.add(check.apply(device))))
            .groups();
    for (int i = 0; i < groups.size(); i++) {
      R result = latest.get(latest.size() - groups.size() + i);
      groups.get(i).forEach(device -> results.put(device, result));
    }
    return results;
  }

  private static boolean isWorthGrouping(ResolvedTarget target) {
    return target.devices().size() > FEW && target instanceof ResolvedTarget.Named;
  }

  /** Returns groups that the check cannot split further, or null as soon as it returns false. */
  private static @Nullable Grouping groupWhileMatching(
      Spec spec, ResolvedTarget target, Predicate<Device> check) {
    List<Device> devices = target.devices();
    Map<SpecKey, Grouping> known =
        GROUPINGS.computeIfAbsent(target, unseen -> new ConcurrentHashMap<>());
    SpecKey key = SpecKey.from(spec);
    Grouping grouping = known.computeIfAbsent(key, unseen -> Grouping.start(devices));
    while (true) {
      Set<FactQuestion> newQuestions = new HashSet<>();
      if (!firstOfEachGroupMatches(grouping, check, newQuestions)) {
        return null;
      }
      if (newQuestions.isEmpty()) {
        return grouping;
      }
      // Another thread may overwrite this grouping with its own. Each is right by itself.
      grouping = grouping.splitBy(newQuestions);
      known.put(key, grouping);
    }
  }

  /**
   * Runs an action on enough devices of a target that it could learn nothing more from the others.
   * The conditions of {@link #allMatch} apply, so the action cannot count devices.
   */
  public static void forEachKind(Spec spec, ResolvedTarget target, Consumer<Device> action) {
    allMatch(
        spec,
        target,
        device -> {
          action.accept(device);
          return true;
        });
  }

  private static boolean firstOfEachGroupMatches(
      Grouping grouping, Predicate<Device> check, Set<FactQuestion> newQuestions) {
    Consumer<FactQuestion> listener =
        question -> {
          if (!grouping.questions().contains(question)) {
            newQuestions.add(question);
          }
        };
    for (List<Device> group : grouping.groups()) {
      Device first = group.get(0);
      if (!check.test(
          group.size() > 1 && first instanceof ProfileDevice report
              ? report.recording(listener)
              : first)) {
        return false;
      }
    }
    return true;
  }
}
