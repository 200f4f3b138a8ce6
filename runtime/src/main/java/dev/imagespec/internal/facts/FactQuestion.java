package dev.imagespec.internal.facts;

import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.registry.DeviceFeature;

/**
 * One question that a check asked of a device's facts, in a form that can be put to any other
 * device. Equal questions have equal answers on the same facts.
 */
public sealed interface FactQuestion {
  /** Returns the answer as a value that can be compared with another device's. */
  Object answerIn(DeviceFacts facts);

  /** The questions that have no argument. */
  enum WithoutArgument implements FactQuestion {
    IS_DEVICE,
    IS_CONFORMANT,
    API_VERSION,
    DRIVER_FAULTS,
    /** Stands for any question that has no form of its own. No two devices answer it alike. */
    ANY_OTHER;

    @Override
    public Object answerIn(DeviceFacts facts) {
      return switch (this) {
        case IS_DEVICE -> facts.isDevice();
        case IS_CONFORMANT -> facts.isConformant();
        case API_VERSION -> facts.apiVersion();
        case DRIVER_FAULTS -> facts.driverFaults();
        case ANY_OTHER -> facts;
      };
    }
  }

  /** Asks {@link DeviceFacts#hasExtension}. */
  record HasExtension(String extension) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.hasExtension(extension);
    }
  }

  /** Asks {@link DeviceFacts#knows(String)}. */
  record KnowsName(String vkName) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.knows(vkName);
    }
  }

  /** Asks {@link DeviceFacts#knows(Format)}. */
  record KnowsFormat(Format format) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.knows(format);
    }
  }

  /** Asks {@link DeviceFacts#knowsBits}. */
  record KnowsBits(long usage, long flags) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.knowsBits(usage, flags);
    }
  }

  /** Asks {@link DeviceFacts#has}. */
  record HasFeature(DeviceFeature feature) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.has(feature);
    }
  }

  /** Asks {@link DeviceFacts#lacks}. */
  record LacksFeature(DeviceFeature feature) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.lacks(feature);
    }
  }

  /** Asks {@link DeviceFacts#limit}. */
  record LimitValue(DeviceLimit limit) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.limit(limit);
    }
  }

  /** Asks {@link DeviceFacts#features}. */
  record SureFeatures(Format format, ImageTiling tiling) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.features(format, tiling);
    }
  }

  /** Asks {@link DeviceFacts#possibleFeatures}. */
  record PossibleFeatures(Format format, ImageTiling tiling) implements FactQuestion {
    @Override
    public Object answerIn(DeviceFacts facts) {
      return facts.possibleFeatures(format, tiling);
    }
  }
}
