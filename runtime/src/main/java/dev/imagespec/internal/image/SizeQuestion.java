package dev.imagespec.internal.image;

/**
 * Something that a rule asks about the width, height or mip levels of an image. Questions are
 * values, so that a {@link SizeRecorder} keeps one copy of a question that hundreds of devices ask.
 *
 * @param <A> the type of the answer
 */
sealed interface SizeQuestion<A> {
  /** Answers the question for a size that is not being recorded. */
  A answer(ImageSize size);

  record WiderThan(int limit) implements SizeQuestion<Boolean> {
    @Override
    public Boolean answer(ImageSize size) {
      return size.isWiderThan(limit);
    }
  }

  record TallerThan(int limit) implements SizeQuestion<Boolean> {
    @Override
    public Boolean answer(ImageSize size) {
      return size.isTallerThan(limit);
    }
  }

  record Square() implements SizeQuestion<Boolean> {
    @Override
    public Boolean answer(ImageSize size) {
      return size.isSquare();
    }
  }

  /** Asks for the exact value of {@code mipLevels}. */
  record Levels() implements SizeQuestion<Integer> {
    @Override
    public Integer answer(ImageSize size) {
      return size.mipLevels();
    }
  }

  record MoreLevelsThan(int limit) implements SizeQuestion<Boolean> {
    @Override
    public Boolean answer(ImageSize size) {
      return size.statesMoreLevelsThan(limit);
    }
  }

  record MoreLevelsThanFullChain(boolean cornerSampled) implements SizeQuestion<Boolean> {
    @Override
    public Boolean answer(ImageSize size) {
      return size.statesMoreLevelsThanFullChain(cornerSampled);
    }
  }

  /** Asks how many levels a complete mip chain has. */
  record FullChain(boolean cornerSampled) implements SizeQuestion<Integer> {
    @Override
    public Integer answer(ImageSize size) {
      return size.fullChain(cornerSampled);
    }
  }

  /** Asks whether an image would take more bytes than a limit if it had the size. */
  record MoreBytesThan(ImageDescription image, long limit) implements SizeQuestion<Boolean> {
    @Override
    public Boolean answer(ImageSize size) {
      return image.with(size).takesMoreBytesThan(limit);
    }
  }
}
