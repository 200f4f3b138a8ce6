/** The imagespec command. It exports nothing: its options and its JSON are its interface. */
module dev.imagespec.cli {
  requires com.fasterxml.jackson.core;
  requires dev.imagespec.runtime;
  requires info.picocli;
  requires java.management;

  opens dev.imagespec.cli to
      info.picocli;
}
