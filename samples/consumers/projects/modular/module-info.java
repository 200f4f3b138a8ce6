module game {
  requires transitive dev.imagespec.dsl;

  exports game;
}
