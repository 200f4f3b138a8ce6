package dev.imagespec.internal.image;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Records what one check learns about the width, height and mip levels of an image, so that its
 * result can be reused for other sizes.
 *
 * <p>The check runs on {@link #recordedSize}, which notes every question and its answer. Suppose
 * that an image of 300 x 200 with 9 levels is checked on a fleet. The notes may then read: it is
 * not wider than 4096 or 16384, it is not taller than either, it has no more levels than 13 or than
 * a full chain, and it takes at most 2 GiB. An image of 1000 x 20 with 10 levels gives the same
 * answers. The check would therefore take the same path for it and reach the same result, so it
 * need not run again.
 *
 * <p>This assumes nothing about the rules, not even that a smaller image is easier to create. A
 * rule that reads the exact width or height, for example to see whether it is even, has learnt
 * something that no question describes. The recorder notes that too, and the result is then not
 * reused.
 */
public final class SizeRecorder {
  private final ImageSize size;
  private final Map<SizeQuestion<?>, Object> answers = new ConcurrentHashMap<>();
  private volatile boolean readExactly;

  /** Starts a recording of a size for which {@link #canRecord} is true. */
  public SizeRecorder(ImageSize size) {
    if (!canRecord(size)) {
      throw new IllegalArgumentException("the size " + size + " cannot be recorded");
    }
    this.size = size;
  }

  /** Returns whether the width and height are positive numbers that are not yet being recorded. */
  public static boolean canRecord(ImageSize size) {
    return size.recorder() == null && size.width() > 0 && size.height() > 0;
  }

  /** Returns the size that the check must run on. */
  public ImageSize recordedSize() {
    return new ImageSize(
        size.width(),
        size.height(),
        size.depth(),
        size.maxWidth(),
        size.maxHeight(),
        size.mipLevels(),
        size.arrayLayers(),
        this);
  }

  <A> A ask(SizeQuestion<A> question) {
    A answer = question.answer(size);
    answers.putIfAbsent(question, answer);
    return answer;
  }

  void noteExactRead() {
    readExactly = true;
  }

  /** Returns whether the check has read the exact width or height. */
  public boolean wasReadExactly() {
    return readExactly;
  }

  /**
   * Returns whether another size gives the recorded answer to every question. The other size must
   * equal the recorded one {@link ImageSize#withoutRecordedMembers without the recorded members}.
   */
  public boolean hasSameAnswers(ImageSize other) {
    for (Map.Entry<SizeQuestion<?>, Object> recorded : answers.entrySet()) {
      if (!recorded.getKey().answer(other).equals(recorded.getValue())) {
        return false;
      }
    }
    return true;
  }
}
