package dev.imagespec.internal.profile;

import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Request;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A profile or a device report, which answers by derivation. */
public final class ProfileDevice implements Device {
  private final Facts facts;
  private volatile @Nullable List<Device> cases;

  private ProfileDevice(Facts facts, @Nullable List<Device> cases) {
    this.facts = facts;
    this.cases = cases;
  }

  /** Takes over a draft of what a file states. */
  public static ProfileDevice of(Draft stated) {
    return new ProfileDevice(
        Guarantees.complete(stated), stated.kind == Draft.Kind.FLOOR ? null : List.of());
  }

  @Override
  public Facts facts() {
    return facts;
  }

  @Override
  public Answer answer(Request request) {
    return Derivation.answer(facts, request);
  }

  @Override
  public List<Device> cases() {
    List<Device> known = cases;
    if (known == null) {
      known =
          MandatoryFormats.cases(facts).stream()
              .<Device>map(draft -> new ProfileDevice(new Facts(draft), List.of()))
              .toList();
      cases = known;
    }
    return known;
  }
}
