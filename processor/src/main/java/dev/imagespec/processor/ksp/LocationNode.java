package dev.imagespec.processor.ksp;

import com.google.devtools.ksp.processing.KSPLogger;
import com.google.devtools.ksp.symbol.FileLocation;
import com.google.devtools.ksp.symbol.KSNode;
import com.google.devtools.ksp.symbol.Location;
import com.google.devtools.ksp.symbol.Origin;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.MessageLocation.Level;
import org.jspecify.annotations.Nullable;

/**
 * A KSP node that has nothing but a location. Messages are printed after the last round, and KSP's
 * own nodes are valid only during the round that made them.
 */
final class LocationNode implements KSNode, MessageLocation {
  private final KSPLogger logger;
  private final Location location;

  LocationNode(KSPLogger logger, Location location) {
    this.logger = logger;
    this.location = location;
  }

  @Override
  public void print(Level level, String text) {
    KSNode node = location instanceof FileLocation ? this : null;
    switch (level) {
      case NOTE -> logger.info(text, node);
      case WARNING -> logger.warn(text, node);
      case ERROR -> logger.error(text, node);
    }
  }

  @Override
  public Location getLocation() {
    return location;
  }

  @Override
  public Origin getOrigin() {
    return Origin.SYNTHETIC;
  }

  @Override
  public @Nullable KSNode getParent() {
    return null;
  }

  @Override
  @SuppressWarnings("deprecation") // KSNode still requires this method.
  public <D, R> R accept(com.google.devtools.ksp.symbol.KSVisitor<D, R> visitor, D data) {
    return visitor.visitNode(this, data);
  }
}
