package dev.imagespec.internal.check;

import dev.imagespec.Finding;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.SizeRecorder;
import dev.imagespec.internal.image.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;

/**
 * Runs a check once for all the widths, heights and numbers of mip levels that the check cannot
 * tell apart, such as those between two limits of a fleet's devices. {@link SizeRecorder} explains
 * why this is safe. The cache is thread-safe, and no lock is taken while the check runs.
 *
 * <p>The check must depend only on its arguments, and its result must not contain the specs or
 * their sizes. A message in the result has placeholders for the width and height, which the caller
 * replaces with {@link #fillPlaceholders}.
 *
 * @param <C> what the check needs besides the specs, such as a target; compared with {@code equals}
 * @param <R> the result of the check
 */
public final class SizeSharingCache<C, R> {
  /** The cache starts afresh at this many keys, so that a long-running program cannot fill it. */
  private static final int MAX_KEYS = 4096;

  /** Everything that a result depends on, except for what the recorders note. */
  private record Key<C>(C context, List<Spec> specsWithoutSizes) {}

  /** A result, with a recording for each of the specs that it was computed from. */
  private record RecordedResult<R>(List<SizeRecorder> recorders, R result) {
    boolean appliesTo(List<Spec> specs) {
      for (int i = 0; i < specs.size(); i++) {
        if (!recorders.get(i).hasSameAnswers(specs.get(i).size())) {
          return false;
        }
      }
      return true;
    }
  }

  private final BiFunction<C, List<Spec>, R> check;
  private final Map<Key<C>, List<RecordedResult<R>>> results = new ConcurrentHashMap<>();

  public SizeSharingCache(BiFunction<C, List<Spec>, R> check) {
    this.check = check;
  }

  /** Returns the result of the check, which is computed only if no earlier result applies. */
  public R get(C context, List<Spec> specs) {
    List<Spec> withoutSizes = new ArrayList<>(specs.size());
    for (Spec spec : specs) {
      if (!SizeRecorder.canRecord(spec.size())) {
        return check.apply(context, specs);
      }
      withoutSizes.add(spec.with(spec.size().withoutRecordedMembers()));
    }
    Key<C> key = new Key<>(context, withoutSizes);
    for (RecordedResult<R> known : results.getOrDefault(key, List.of())) {
      if (known.appliesTo(specs)) {
        return known.result();
      }
    }
    return checkAndRecord(key, specs);
  }

  /** Writes one image's width and height into a finding that many sizes share. */
  public static Finding fillPlaceholders(Finding shared, ImageSize size) {
    return new Finding(
        shared.verdict(),
        shared.field(),
        shared.vuid(),
        size.fillPlaceholders(shared.reason()),
        shared.targets(),
        shared.notes().stream().map(size::fillPlaceholders).toList(),
        shared.fixes().stream().map(size::fillPlaceholders).toList());
  }

  private R checkAndRecord(Key<C> key, List<Spec> specs) {
    List<SizeRecorder> recorders = new ArrayList<>(specs.size());
    List<Spec> recorded = new ArrayList<>(specs.size());
    for (Spec spec : specs) {
      SizeRecorder recorder = new SizeRecorder(spec.size());
      recorders.add(recorder);
      recorded.add(spec.with(recorder.recordedSize()));
    }
    R result = check.apply(key.context(), recorded);
    if (recorders.stream().noneMatch(SizeRecorder::wasReadExactly)) {
      if (results.size() >= MAX_KEYS) {
        results.clear();
      }
      results
          .computeIfAbsent(key, k -> new CopyOnWriteArrayList<>())
          .add(new RecordedResult<>(recorders, result));
    }
    return result;
  }
}
