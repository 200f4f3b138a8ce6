module game {
  requires dev.imagespec.dsl;

  exports game;
}
