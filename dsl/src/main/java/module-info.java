/** The fluent queries. Only Kotlin programs need the Kotlin library. */
module dev.imagespec.dsl {
  requires transitive dev.imagespec.runtime;
  requires static kotlin.stdlib;

  exports dev.imagespec.dsl;
}
